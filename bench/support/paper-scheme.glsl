// The baseline: Gabor noise by example, section 6, as published. Cells are as wide as a kernel's radius, and a pixel
// visits 3×3 cells for each bandwidth of each channel. Each cell has a Poisson count of impulses, and each impulse
// picks its Gaussian by the alias method.
precision highp float;
varying vec2 vUV;
// Row 0 has a texel for each grid: bandwidth, impulses per cell, number of Gaussians, channel. Then each grid has a row
// with two texels per Gaussian: the alias method's threshold and alias, then the frequency and amplitude.
uniform highp sampler2D table;
uniform int grids;
uniform vec2 size;

uint state;

float random() {
  state = state * 3039177861u + 12345u;
  return float(state >> 8u) / 16777216.0;
}

uint scramble(uint bits) {
  bits = (bits ^ (bits >> 16u)) * 0x7feb352du;
  return bits ^ (bits >> 15u);
}

void main() {
  vec4 noise = vec4(0.0);
  for (int grid = 0; grid < grids; grid++) {
    vec4 header = texelFetch(table, ivec2(grid, 0), 0);
    vec2 position = vUV * size * header.x;
    float total = 0.0;
    for (int neighbour = 0; neighbour < 9; neighbour++) {
      vec2 cell = floor(position) + vec2(neighbour % 3 - 1, neighbour / 3 - 1);
      state = scramble(uint(grid) + scramble(uint(int(cell.x)) + scramble(uint(int(cell.y)))));
      float normal = sqrt(-2.0 * log(1.0 - random())) * cos(6.2831853 * random());
      int count = int(header.y + sqrt(header.y) * normal + 0.5);
      for (int impulse = 0; impulse < count; impulse++) {
        vec2 offset = position - cell - vec2(random(), random());
        vec3 draws = vec3(random(), random(), random());
        if (dot(offset, offset) >= 1.0) continue;
        int pick = int(draws.x * header.z);
        vec2 alias = texelFetch(table, ivec2(2 * pick, grid + 1), 0).xy;
        vec3 gaussian = texelFetch(table, ivec2(2 * (draws.y < alias.x ? pick : int(alias.y)) + 1, grid + 1), 0).xyz;
        total += gaussian.z * exp(-3.14159265 * dot(offset, offset)) * cos(6.2831853 * (dot(gaussian.xy, offset) / header.x + draws.z));
      }
    }
    noise += total * vec4(equal(vec4(header.w), vec4(0.0, 1.0, 2.0, 3.0)));
  }
  gl_FragColor = vec4(0.5 + 0.1 * noise.rgb, 1.0);
}
