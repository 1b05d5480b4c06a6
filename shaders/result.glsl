// Builds a layer's result, for both noise and shapes. `changes` holds the differences of red, green, blue and roughness
// from their means, and `shade` is the occlusion's difference from its mean. `level.deviation` is converted from photo
// pixels to world units.
GaborResult gaborResult(int layer, GaborLocal local, vec4 changes, float shade, vec3 slope, GaborLevel level) {
  GaborLook look = gaborLook(layer);
  GaborMeans means = gaborMeans(layer);
  vec4 outputs = clamp(vec4(means.color, means.roughness) + changes, vec4(0.0), vec4(1.0));
  float gain = look.contrast * local.contrast * local.scale;
  GaborLevel inWorld = GaborLevel(level.value, level.lost, level.deviation * (gaborPixel(layer).units * gain), level.isShapes);
  float roughness = min(1.0, outputs.a * local.roughness);
  return GaborResult(outputs.rgb, roughness, 1.0 - roughness * look.hasRoughness, clamp(means.occlusion + shade, 0.0, 1.0), slope * (look.bump * gain), inWorld);
}
