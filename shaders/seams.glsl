// Makes a pattern wrap along u, v or both. Near the left and top edges of each period, the pattern cross-fades to its
// continuation beyond the right and bottom edges. Each mesh instance's pattern also fades to a shared pattern at all
// edges, so instances differ but still match at their edges. Wrapping is cheap away from the edges, and takes up to
// five evaluations of the pattern near the edges.
#ifdef GABOR_WRAP

// One of the shifted copies of the pattern (planes) that are blended near an edge.
struct GaborSeam {
  vec2 shift; // the plane's offset, in UV units
  vec3 shares; // the factors of the plane's weight: along u, along v, and between instance and shared pattern
  vec2 rise; // the derivatives of the plane's weight along u and v
  uint salt;
};

// Wraps UVs into the first period.
vec2 gaborWrapped(int layer, vec2 uv) {
  vec2 period = gaborWrap(layer).period;
  return uv - period * floor(uv / max(period, vec2(1e-30)) * sign(period));
}

// Returns plane number `index` of the five planes (copies of the pattern) that are blended near a wrap seam. Planes 0
// to 3 are shared by all instances: unshifted, or shifted by one period along u, v or both. Plane 4 is the instance's
// own pattern.
GaborSeam gaborSeam(int layer, GaborInput surface, int index) {
  GaborWrap wrap = gaborWrap(layer);
  vec2 closes = sign(wrap.period);
  vec2 along = vec2(surface.uv.x, wrap.period.y - surface.uv.y);
  vec2 left = closes * max(1.0 - along * wrap.perBand, vec2(0.0));
  vec2 right = closes * max(1.0 - (wrap.period - along) * wrap.perBand, vec2(0.0));
  vec2 beyond = vec2(float(index & 1), float((index & 2) / 2));
  vec2 shares = 1.0 - abs(left - beyond);
  float hasOwn = surface.salt == 0u ? 0.0 : 1.0;
  float role = index == 4 ? 1.0 : index == 0 ? -1.0 : 0.0;
  float part = (index == 4 ? 0.0 : 1.0) + role * hasOwn * (1.0 - right.x) * (1.0 - right.y);
  vec2 rise = part * sign(left) * (1.0 - 2.0 * beyond) * shares.yx - role * hasOwn * shares.x * shares.y * sign(right) * (1.0 - right.yx);
  return GaborSeam(beyond * wrap.period * vec2(1.0, -1.0), vec3(shares, part), rise * wrap.perBand * vec2(1.0, -1.0), index == 4 ? surface.salt : 0u);
}

// Returns the weight with which one shifted copy of the noise is blended near a wrap seam. The weights' squares sum to
// one, which keeps the contrast of independent noises. The `min` makes a zero share give exactly zero, which a GPU's
// sine does not guarantee.
float gaborSeamWeight(GaborSeam seam) {
  vec3 parts = min(sin(0.25 * GABOR_TAU * seam.shares), 2.0 * seam.shares);
  return parts.x * parts.y * parts.z;
}
#endif
