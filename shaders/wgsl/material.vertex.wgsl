// GaborMaterial. The lines that start with GABOR_INSERT are replaced by the parts that it shares with the plugin.
attribute position: vec3f;
#ifdef NORMAL
attribute normal: vec3f;
varying vNormalW: vec3f;
#endif
#ifdef UV1
attribute uv: vec2f;
#endif
#include<bonesDeclaration>
#include<instancesDeclaration>
uniform viewProjection: mat4x4f;
varying vPositionW: vec3f;
GABOR_INSERT_DEFINITIONS

@vertex
fn main(input: VertexInputs) -> FragmentInputs {
#include<instancesVertex>
#include<bonesVertex>
  let worldPosition = finalWorld * vec4f(vertexInputs.position, 1.0);
  vertexOutputs.vPositionW = worldPosition.xyz;
  vertexOutputs.position = uniforms.viewProjection * worldPosition;
#ifdef NORMAL
  let axes = mat3x3f(finalWorld[0].xyz, finalWorld[1].xyz, finalWorld[2].xyz);
  vertexOutputs.vNormalW = axes * (vertexInputs.normal / vec3f(dot(axes[0], axes[0]), dot(axes[1], axes[1]), dot(axes[2], axes[2])));
#endif
#ifdef UV1
  let uvUpdated = vertexInputs.uv;
#else
  let uvUpdated = vec2f(0.0);
#endif
GABOR_INSERT_MAIN
}
