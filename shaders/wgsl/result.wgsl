// What noise and shapes end in alike. `changes` are those of red, green, blue and roughness from their means, and
// `shade` is that of the occlusion. `level` is as in GaborResult, but has its standard deviation in pixels of the photo.
fn gaborResult(layer: i32, local: GaborLocal, changes: vec4f, shade: f32, slope: vec3f, level: vec4f) -> GaborResult {
  let look = gaborSlot(layer + GABOR_LOOK); // contrast, bump, filter, mapping
  let tint = gaborSlot(layer + GABOR_TINT); // and the mean occlusion
  let turn = gaborSlot(layer + GABOR_TURN); // y: units for a pixel of the photo; z: whether there is a roughness
  let outputs = clamp(gaborSlot(layer + GABOR_MEANS) + changes, vec4f(0.0), vec4f(1.0));
  let gain = look.x * local.contrast * local.scale;
  let color = min(outputs.rgb * tint.rgb * local.tint, vec3f(1.0));
  return GaborResult(color, outputs.a, 1.0 - outputs.a * turn.z, clamp(tint.a + shade, 0.0, 1.0), slope * (look.y * gain), level * vec4f(1.0, 1.0, turn.y * gain, 1.0));
}
