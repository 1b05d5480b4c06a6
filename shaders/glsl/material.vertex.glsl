// GaborMaterial. The lines that start with GABOR_INSERT are replaced by the parts that it shares with the plugin.
precision highp float;
attribute vec3 position;
#ifdef NORMAL
attribute vec3 normal;
varying vec3 vNormalW;
#endif
#ifdef UV1
attribute vec2 uv;
#endif
#include<bonesDeclaration>
#include<instancesDeclaration>
uniform mat4 viewProjection;
varying vec3 vPositionW;
GABOR_INSERT_DEFINITIONS

void main() {
#include<instancesVertex>
#include<bonesVertex>
  vec4 worldPosition = finalWorld * vec4(position, 1.0);
  vPositionW = worldPosition.xyz;
  gl_Position = viewProjection * worldPosition;
#ifdef NORMAL
  mat3 axes = mat3(finalWorld);
  vNormalW = axes * (normal / vec3(dot(axes[0], axes[0]), dot(axes[1], axes[1]), dot(axes[2], axes[2])));
#endif
#ifdef UV1
  vec2 uvUpdated = uv;
#else
  vec2 uvUpdated = vec2(0.0);
#endif
GABOR_INSERT_MAIN
}
