// What noise and shapes end in alike. `changes` are those of red, green, blue and roughness from their means, and
// `shade` is that of the occlusion. `level` is as in GaborResult, but has its standard deviation in pixels of the photo.
GaborResult gaborResult(int layer, GaborLocal local, vec4 changes, float shade, vec3 slope, vec4 level) {
  vec4 look = gaborSlot(layer + GABOR_LOOK); // contrast, bump, filter, mapping
  vec4 tint = gaborSlot(layer + GABOR_TINT); // and the mean occlusion
  vec4 turn = gaborSlot(layer + GABOR_TURN); // y: units for a pixel of the photo; z: whether there is a roughness
  vec4 outputs = clamp(gaborSlot(layer + GABOR_MEANS) + changes, 0.0, 1.0);
  float gain = look.x * local.contrast * local.scale;
  vec3 color = min(outputs.rgb * tint.rgb * local.tint, 1.0);
  return GaborResult(color, outputs.a, 1.0 - outputs.a * turn.z, clamp(tint.a + shade, 0.0, 1.0), slope * (look.y * gain), level * vec4(1.0, 1.0, turn.y * gain, 1.0));
}
