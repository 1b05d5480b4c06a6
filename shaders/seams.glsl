// A pattern that closes on itself along u, along v or along both. Along the left and the top of each period, it gives way
// to what lies beyond the right and the bottom. An instance's own pattern gives way to the shared one along all edges, so
// that instances differ and still meet. Away from the edges this costs little, and near them up to five evaluations.
#ifdef GABOR_WRAP

// One of the planes that may show near an edge.
struct GaborSeam {
  vec2 shift; // in UVs
  vec3 shares; // along u, along v, and between the instance's pattern and the shared one; their product is its weight
  vec2 rise; // how that weight changes with u and with v
  uint salt;
};

// Brings UVs into the first period.
vec2 gaborWrapped(int layer, vec2 uv) {
  vec2 period = gaborWrap(layer).period;
  return uv - period * floor(uv / max(period, vec2(1e-30)) * sign(period));
}

// The planes 0 to 3 are shared, and lie in the period or beyond its right, its bottom or both. Plane 4 is the instance's own.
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

// The squares of these weights sum to one, which keeps the contrast of independent noises. The `min` makes a share of
// zero exactly zero, which a GPU's sine need not.
float gaborSeamWeight(GaborSeam seam) {
  vec3 parts = min(sin(0.25 * GABOR_TAU * seam.shares), 2.0 * seam.shares);
  return parts.x * parts.y * parts.z;
}
#endif
