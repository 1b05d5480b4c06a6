// The fragment shader of GaborMaterial. `gaborLight.xyz` points towards the light, and w is the ambient fraction.
varying vPositionW: vec3f;
#ifdef NORMAL
varying vNormalW: vec3f;
#endif
uniform gaborLight: vec4f;
uniform gaborAlpha: f32;
uniform gaborCutOff: f32;
uniform gaborIsLit: f32;
uniform vEyePosition: vec4f;
uniform gaborMesh: vec3f;
#include<helperFunctions>
#include<imageProcessingDeclaration>
#include<imageProcessingFunctions>
#include<clipPlaneFragmentDeclaration>
#include<fogFragmentDeclaration>
#include<logDepthDeclaration>
GABOR_INSERT_DEFINITIONS

@fragment
fn main(input: FragmentInputs) -> FragmentOutputs {
GABOR_INSERT_MAIN
  let facing = max(0.0, dot(gaborTilt(gaborNormal, gaborGradient), uniforms.gaborLight.xyz));
  var color = vec4f(gaborColor * mix(facing, 1.0, uniforms.gaborLight.w) + uniforms.gaborIsLit * gaborEmission(), uniforms.gaborAlpha * gaborBlendedOpacity());
#include<clipPlaneFragment>
#include<logDepthFragment>
#include<fogFragment>
#if defined(IMAGEPROCESSING) || defined(IMAGEPROCESSINGPOSTPROCESS)
  color = vec4f(toLinearSpaceVec3(color.rgb), color.a);
#ifndef IMAGEPROCESSINGPOSTPROCESS
  color = applyImageProcessing(color);
#endif
#endif
  fragmentOutputs.color = color;
}
