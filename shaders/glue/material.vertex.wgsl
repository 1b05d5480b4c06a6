// The vertex shader of GaborMaterial. Lines that start with GABOR_INSERT are replaced by code shared with the plugin.
attribute position: vec3f;
#ifdef NORMAL
attribute normal: vec3f;
varying vNormalW: vec3f;
#endif
#ifdef UV1
attribute uv: vec2f;
#endif
#if defined(VERTEXCOLOR) && !defined(GABOR_COLOR)
attribute color: vec4f;
#endif
#include<bonesDeclaration>
#include<bakedVertexAnimationDeclaration>
#include<instancesDeclaration>
#include<morphTargetsVertexGlobalDeclaration>
#include<morphTargetsVertexDeclaration>[0..maxSimultaneousMorphTargets]
#include<clipPlaneVertexDeclaration>
#include<fogVertexDeclaration>
#include<logDepthDeclaration>
uniform view: mat4x4f;
uniform viewProjection: mat4x4f;
uniform gaborMesh: vec3f;
varying vPositionW: vec3f;
GABOR_INSERT_DEFINITIONS

@vertex
fn main(input: VertexInputs) -> FragmentInputs {
  var positionUpdated = vertexInputs.position;
#ifdef NORMAL
  var normalUpdated = vertexInputs.normal;
#endif
#ifdef UV1
  var uvUpdated = vertexInputs.uv;
#else
  var uvUpdated = vec2f(0.0);
#endif
#ifdef VERTEXCOLOR
  var colorUpdated = vertexInputs.color;
#endif
#include<morphTargetsVertexGlobal>
#include<morphTargetsVertex>[0..maxSimultaneousMorphTargets]
#include<instancesVertex>
#include<bonesVertex>
#include<bakedVertexAnimation>
  let worldPos = finalWorld * vec4f(positionUpdated, 1.0);
  vertexOutputs.vPositionW = worldPos.xyz;
  vertexOutputs.position = uniforms.viewProjection * worldPos;
#ifdef NORMAL
  let axes = mat3x3f(finalWorld[0].xyz, finalWorld[1].xyz, finalWorld[2].xyz);
  vertexOutputs.vNormalW = axes * (normalUpdated / vec3f(dot(axes[0], axes[0]), dot(axes[1], axes[1]), dot(axes[2], axes[2])));
#endif
#include<clipPlaneVertex>
#ifdef FOG
  vertexOutputs.vFogDistance = (uniforms.view * worldPos).xyz;
#endif
#include<logDepthVertex>
GABOR_INSERT_MAIN
}
