// The vertex shader of GaborMaterial. Lines that start with GABOR_INSERT are replaced by code shared with the plugin.
precision highp float;
attribute vec3 position;
#ifdef NORMAL
attribute vec3 normal;
varying vec3 vNormalW;
#endif
#ifdef UV1
attribute vec2 uv;
#endif
#if defined(VERTEXCOLOR) && !defined(GABOR_COLOR)
attribute vec4 color;
#endif
#include<bonesDeclaration>
#include<bakedVertexAnimationDeclaration>
#include<instancesDeclaration>
#include<morphTargetsVertexGlobalDeclaration>
#include<morphTargetsVertexDeclaration>[0..maxSimultaneousMorphTargets]
#include<clipPlaneVertexDeclaration>
#include<fogVertexDeclaration>
#include<logDepthDeclaration>
uniform mat4 view;
uniform mat4 viewProjection;
#ifdef MULTIVIEW
uniform mat4 viewProjectionR;
#endif
uniform vec3 gaborMesh;
varying vec3 vPositionW;
GABOR_INSERT_DEFINITIONS

void main() {
  vec3 positionUpdated = position;
#ifdef NORMAL
  vec3 normalUpdated = normal;
#endif
#ifdef UV1
  vec2 uvUpdated = uv;
#else
  vec2 uvUpdated = vec2(0.0);
#endif
#ifdef VERTEXCOLOR
  vec4 colorUpdated = color;
#endif
#include<morphTargetsVertexGlobal>
#include<morphTargetsVertex>[0..maxSimultaneousMorphTargets]
#include<instancesVertex>
#include<bonesVertex>
#include<bakedVertexAnimation>
  vec4 worldPos = finalWorld * vec4(positionUpdated, 1.0);
  vPositionW = worldPos.xyz;
#ifdef MULTIVIEW
  gl_Position = (gl_ViewID_OVR == 0u ? viewProjection : viewProjectionR) * worldPos;
#else
  gl_Position = viewProjection * worldPos;
#endif
#ifdef NORMAL
  mat3 axes = mat3(finalWorld);
  vNormalW = axes * (normalUpdated / vec3(dot(axes[0], axes[0]), dot(axes[1], axes[1]), dot(axes[2], axes[2])));
#endif
#include<clipPlaneVertex>
#include<fogVertex>
#include<logDepthVertex>
GABOR_INSERT_MAIN
}
