// The last step of both noise and shapes. `changes` are the differences of red, green, blue and roughness from their
// means, and `shade` is that of the occlusion. `level` still has its standard deviation in pixels of the photo.
fn gaborResult(layer: i32, local: GaborLocal, changes: vec4f, shade: f32, slope: vec3f, level: GaborLevel) -> GaborResult {
  let look = gaborLook(layer);
  let means = gaborMeans(layer);
  let outputs = clamp(vec4f(means.color, means.roughness) + changes, vec4f(0.0), vec4f(1.0));
  let gain = look.contrast * local.contrast * local.scale;
  let inWorld = GaborLevel(level.value, level.lost, level.deviation * (gaborPixel(layer).units * gain), level.isShapes);
  let roughness = min(1.0, outputs.a * local.roughness);
  return GaborResult(outputs.rgb, roughness, 1.0 - roughness * look.hasRoughness, clamp(means.occlusion + shade, 0.0, 1.0), slope * (look.bump * gain), inWorld);
}
