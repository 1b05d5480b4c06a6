// Samples a sparse 3D voxel map: see src/synthesis/value/voxels.ts. It takes four hash table fetches, then two samples.
#if GABOR_VOXEL_MAPS > 0
uint gaborReadWord(highp sampler2D map, uint texel, uint width) {
  uvec4 bytes = uvec4(255.0 * texelFetch(map, ivec2(int(texel % width), int(texel / width)), 0) + 0.5);
  return bytes.x | (bytes.y << 8u) | (bytes.z << 16u) | (bytes.w << 24u);
}

#if GABOR_PALETTE_MAP > 0
// The terrain layers that the shared paint map's four channels paint at this pixel, as indices for `gaborPaletteEntry`.
ivec4 gaborPalette;
#endif

vec4 gaborReadVoxels(highp sampler2D map, GaborVoxelPlace place, vec3 position, bool hasPalettes) {
  vec3 at = position * place.bricksPerUnit + place.origin;
  uvec3 cell = uvec3(ivec3(floor(at)) + ivec3(place.anchor)) * uvec3(GABOR_STRIDE_X, GABOR_STRIDE_Y, GABOR_STRIDE_Z);
  uint key = gaborHash(cell.x + cell.y + cell.z) | 1u;
  uvec2 size = uvec2(textureSize(map, 0));
  uint tableRows = size.y / GABOR_ROWS_PER_TABLE_ROW;
  uvec2 slots = 2u * (uvec2(key >> 1u, gaborHash(key)) & uvec2(size.x * tableRows / 2u - 1u));
  uvec2 keys = uvec2(gaborReadWord(map, slots.x, size.x), gaborReadWord(map, slots.y, size.x));
  uvec2 indices = uvec2(gaborReadWord(map, slots.x + 1u, size.x), gaborReadWord(map, slots.y + 1u, size.x));
  uint index = keys.x == key ? indices.x : keys.y == key ? indices.y : 0u;

  uint perRow = size.x / (GABOR_BRICK_SAMPLES * GABOR_BRICK_SAMPLES);
  vec2 corner = vec2(uvec2((index % perRow) * GABOR_BRICK_SAMPLES * GABOR_BRICK_SAMPLES, tableRows + (index / perRow) * GABOR_BRICK_SAMPLES));
#if GABOR_PALETTE_MAP > 0
  uvec2 spare = uvec2(size.x - 1u - (index % perRow) / GABOR_BRICK_SAMPLES, uint(corner.y) + (index % perRow) % GABOR_BRICK_SAMPLES);
  if (hasPalettes) gaborPalette = min(ivec4(255.0 * texelFetch(map, ivec2(spare), 0) + 0.5), ivec4(GABOR_CAPACITY));
#endif
  vec3 within = fract(at) * GABOR_BRICK;
  float slice = min(floor(within.z), GABOR_BRICK - 1.0);
  vec2 near = corner + within.xy + vec2(slice * float(GABOR_BRICK_SAMPLES) + 0.5, 0.5);
  vec2 far = near + vec2(float(GABOR_BRICK_SAMPLES), 0.0);
  return mix(textureLod(map, near / vec2(size), 0.0), textureLod(map, far / vec2(size), 0.0), within.z - slice);
}
#endif
