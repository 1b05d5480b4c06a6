// Reads a map that lies in space: see src/synthesis/value/voxels.ts. It costs four small fetches, and then two more.
#if GABOR_VOXEL_MAPS > 0
fn gaborReadWord(map: texture_2d<f32>, texel: u32, width: u32) -> u32 {
  let bytes = vec4u(255.0 * textureLoad(map, vec2i(i32(texel % width), i32(texel / width)), 0) + 0.5);
  return bytes.x | (bytes.y << 8u) | (bytes.z << 16u) | (bytes.w << 24u);
}

fn gaborReadVoxels(map: texture_2d<f32>, filtering: sampler, place: GaborVoxelPlace, position: vec3f) -> vec4f {
  let at = position * place.bricksPerUnit + place.origin;
  let cell = vec3u(vec3i(floor(at)) + vec3i(place.anchor)) * vec3u(GABOR_STRIDE_X, GABOR_STRIDE_Y, GABOR_STRIDE_Z);
  let key = gaborHash(cell.x + cell.y + cell.z) | 1u;
  let size = textureDimensions(map, 0);
  let tableRows = size.y / GABOR_ROWS_PER_TABLE_ROW;
  let slots = 2u * (vec2u(key >> 1u, gaborHash(key)) & vec2u(size.x * tableRows / 2u - 1u));
  let keys = vec2u(gaborReadWord(map, slots.x, size.x), gaborReadWord(map, slots.y, size.x));
  let indices = vec2u(gaborReadWord(map, slots.x + 1u, size.x), gaborReadWord(map, slots.y + 1u, size.x));
  let index = select(select(0u, indices.y, keys.y == key), indices.x, keys.x == key);

  let perRow = size.x / (GABOR_BRICK_SAMPLES * GABOR_BRICK_SAMPLES);
  let corner = vec2f(vec2u((index % perRow) * GABOR_BRICK_SAMPLES * GABOR_BRICK_SAMPLES, tableRows + (index / perRow) * GABOR_BRICK_SAMPLES));
  let within = fract(at) * GABOR_BRICK;
  let slice = min(floor(within.z), GABOR_BRICK - 1.0);
  let near = corner + within.xy + vec2f(slice * f32(GABOR_BRICK_SAMPLES) + 0.5, 0.5);
  let far = near + vec2f(f32(GABOR_BRICK_SAMPLES), 0.0);
  return mix(textureSampleLevel(map, filtering, near / vec2f(size), 0.0), textureSampleLevel(map, filtering, far / vec2f(size), 0.0), within.z - slice);
}
#endif
