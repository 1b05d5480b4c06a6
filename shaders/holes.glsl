// How a material's alpha test and alpha blending take an asset's opacity. Call these after an entry point of surface.glsl.
//   GABOR_ALPHA_BLEND  the material is blended

// What multiplies the material's alpha.
float gaborBlendedOpacity() {
#ifdef GABOR_ALPHA_BLEND
  return gaborOpacity();
#else
  return 1.0;
#endif
}

#ifdef GABOR_OPACITY
// The share of the photo that passes an alpha test with this cutoff.
float gaborCoverageAt(float cutoff) {
  GaborCoverage coverage = gaborCoverage();
  vec4 fromKnots = vec4(0.0, 1.0, 2.0, 3.0) - 7.0 * cutoff;
  return dot(coverage.lower, max(1.0 - abs(fromKnots), 0.0)) + dot(coverage.upper, max(1.0 - abs(fromKnots + 4.0), 0.0));
}

// The alpha test. `alpha` is the material's own, and `pixel` is the fragment's window coordinates.
// Under minification a fixed cutoff would remove thin wires and close small holes. So once a pixel is as wide as those, the
// cutoff gives way to a dither, which keeps as many pixels as the photo has texels that pass (after Wyman and McGuire, Hashed Alpha Testing).
bool gaborIsHole(float alpha, float cutoff, vec2 pixel) {
  float opacity = gaborOpacity();
  float least = cutoff / max(alpha, 1e-6);
  float minified = smoothstep(0.7, 1.3, gaborOpacityFootprint / gaborCoverage().featureWidth);
#ifdef GABOR_ALPHA_BLEND
  // Blending keeps the coverage by itself.
  return opacity < least * (1.0 - minified);
#else
  // This parabola takes the mean opacity to the coverage, and leaves clear and solid parts as they are.
  float mean = gaborCoverage().mean;
  float kept = opacity + (gaborCoverageAt(least) - mean) * opacity * (1.0 - opacity) / max(mean * (1.0 - mean), 1e-4);
  // The R2 sequence. The normal shifts it, so that surfaces behind one another keep different pixels.
  float dither = fract(dot(pixel, vec2(0.75487767, 0.56984029)) + dot(gaborNormal, vec3(0.31, 0.17, 0.43)));
  return least > 1.0 || (least > 0.0 && mix(opacity - least, kept - clamp(dither, 0.004, 0.996), minified) < 0.0);
#endif
}
#endif
