// The fragment shader of GaborMaterial. `gaborLight.xyz` points towards the light, and w is the ambient fraction.
precision highp float;
varying vec3 vPositionW;
#ifdef NORMAL
varying vec3 vNormalW;
#endif
uniform vec4 gaborLight;
uniform float gaborAlpha;
uniform float gaborCutOff;
uniform float gaborIsLit;
uniform vec4 vEyePosition;
uniform vec3 gaborMesh;
#include<helperFunctions>
#include<imageProcessingDeclaration>
#include<imageProcessingFunctions>
#include<clipPlaneFragmentDeclaration>
#include<fogFragmentDeclaration>
#include<logDepthDeclaration>
GABOR_INSERT_DEFINITIONS

void main() {
GABOR_INSERT_MAIN
  float facing = max(0.0, dot(gaborTilt(gaborNormal, gaborGradient), gaborLight.xyz));
  vec4 color = vec4(gaborColor * mix(facing, 1.0, gaborLight.w) + gaborIsLit * gaborEmission(), gaborAlpha * gaborBlendedOpacity());
#include<clipPlaneFragment>
#include<logDepthFragment>
#include<fogFragment>
#if defined(IMAGEPROCESSING) || defined(IMAGEPROCESSINGPOSTPROCESS)
  color.rgb = toLinearSpace(color.rgb);
#ifndef IMAGEPROCESSINGPOSTPROCESS
  color = applyImageProcessing(color);
#endif
#endif
  gl_FragColor = color;
}
