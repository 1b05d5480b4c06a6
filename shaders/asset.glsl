// Evaluates one layer at a pixel, as Gabor noise or as shapes (copies of a tile that was cut from the photo).

GaborResult gaborAsset(int layer, GaborInput surface, GaborLocal local, inout GaborContinuation beyond) {
#if defined(GABOR_SHAPES) && defined(GABOR_NOISE)
  if (gaborLook(layer).hasShapes) return gaborShapeLayer(layer, surface, local, beyond);
#endif
#ifdef GABOR_NOISE
  return gaborNoiseLayer(layer, surface, local);
#elif defined(GABOR_SHAPES)
  return gaborShapeLayer(layer, surface, local, beyond);
#else
  // Fallback for when the textures could not be built: white, which leaves the material's colour unchanged.
  return GaborResult(vec3(1.0), 1.0, 1.0, 1.0, vec3(0.0), GaborLevel(0.0, 0.0, 0.0, 0.0));
#endif
}

// Evaluates a layer's asset at a pixel, and applies its tint, `variation` and `detail`.
GaborResult gaborLayer(int layer, GaborInput given) {
  GaborInput surface = given;
  GaborLocal local = gaborLocal(layer, given);
  GaborContinuation beyond = gaborNoContinuation();
#ifdef GABOR_WRAP
  surface.uv = gaborWrapped(layer, surface.uv + gaborWrap(layer).roll);
#endif
#if (defined(GABOR_VARIATION) || defined(GABOR_DETAIL)) && !defined(GABOR_CONTINUES_BY_PLANE)
  beyond = gaborContinue(layer, surface);
  surface.uv += beyond.warp.xz;
  surface.position += beyond.warp;
  surface.ownPosition += beyond.warp;
#ifdef GABOR_WRAP
  surface.uv = gaborWrapped(layer, surface.uv);
#endif
#endif
  GaborResult result = gaborAsset(layer, surface, local, beyond);
#if defined(GABOR_CONTINUES_BY_PLANE) && defined(GABOR_NOISE)
  if (!gaborLook(layer).hasShapes) beyond = gaborContinue(layer, surface);
#endif
  result.color = clamp(result.color * gaborTint(layer, given), vec3(0.0), vec3(1.0));
#ifdef GABOR_VARIATION
  result.color *= 1.0 + beyond.variation.x * gaborVariation(layer).brightness + beyond.variation.y * gaborVariation(layer).hue;
#endif
#ifdef GABOR_DETAIL
  float contrast = gaborLook(layer).contrast * local.contrast;
  result.color *= 1.0 + contrast * beyond.grain * gaborDetail(layer).grain;
  result.slope += contrast * gaborLook(layer).bump * beyond.slope;
#endif
  result.color = clamp(result.color, vec3(0.0), vec3(1.0));
  return result;
}
