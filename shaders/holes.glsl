// Applies an asset's opacity to a material's alpha test and alpha blending. Call an entry point of surface.glsl first.
//   GABOR_ALPHA_BLEND  the material uses alpha blending

// Returns the factor for the material's alpha: the asset's opacity with alpha blending, and otherwise 1.
float gaborBlendedOpacity() {
#ifdef GABOR_ALPHA_BLEND
  return gaborOpacity();
#else
  return 1.0;
#endif
}

#ifdef GABOR_OPACITY
// Returns the fraction of the photo that passes an alpha test with this cutoff.
float gaborCoverageAt(float cutoff) {
  GaborCoverage coverage = gaborCoverage();
  vec4 fromKnots = vec4(0.0, 1.0, 2.0, 3.0) - 7.0 * cutoff;
  return dot(coverage.lower, max(1.0 - abs(fromKnots), 0.0)) + dot(coverage.upper, max(1.0 - abs(fromKnots + 4.0), 0.0));
}

// Returns whether the fragment fails the alpha test. `alpha` is the material's alpha without the asset's opacity, and
// `pixel` is in window coordinates. Under minification a fixed cutoff would remove thin wires and close small holes. So
// once a pixel is as wide as such features, a dither replaces the cutoff and preserves the photo's coverage (after
// Wyman and McGuire, Hashed Alpha Testing).
bool gaborIsHole(float alpha, float cutoff, vec2 pixel) {
  float opacity = gaborOpacity();
  float least = cutoff / max(alpha, 1e-6);
  float minified = smoothstep(0.7, 1.3, gaborOpacityFootprint / gaborCoverage().featureWidth);
#ifdef GABOR_ALPHA_BLEND
  // Alpha blending already preserves coverage, so under minification the test is simply faded out.
  return opacity < least * (1.0 - minified);
#else
  // Remap the opacity by a parabola that takes its mean to the photo's coverage, and leaves 0 and 1 unchanged.
  float mean = gaborCoverage().mean;
  float kept = opacity + (gaborCoverageAt(least) - mean) * opacity * (1.0 - opacity) / max(mean * (1.0 - mean), 1e-4);
  // Dither with the R2 low-discrepancy sequence. The surface normal offsets the sequence, so overlapping surfaces keep
  // different pixels.
  float dither = fract(dot(pixel, vec2(0.75487767, 0.56984029)) + dot(gaborNormal, vec3(0.31, 0.17, 0.43)));
  return least > 1.0 || (least > 0.0 && mix(opacity - least, kept - clamp(dither, 0.004, 0.996), minified) < 0.0);
#endif
}
#endif
