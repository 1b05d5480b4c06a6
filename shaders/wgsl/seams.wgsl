// A pattern that closes on itself along u, along v or along both. Along the left and the top of each period, it gives way
// to what lies beyond the right and the bottom. An instance's own pattern gives way to the shared one along all edges, so
// that instances differ and still meet. Away from the edges this costs little, and near them up to five evaluations.
#ifdef GABOR_WRAP

// One of the planes that may show near an edge.
struct GaborSeam {
  shift: vec2f, // in UVs
  shares: vec3f, // along u, along v, and between the instance's pattern and the shared one; their product is its weight
  rise: vec2f, // how that weight changes with u and with v
  salt: u32,
};

// Brings UVs into the first period.
fn gaborWrapped(layer: i32, uv: vec2f) -> vec2f {
  let period = gaborWrap(layer).period;
  return uv - period * floor(uv / max(period, vec2f(1e-30)) * sign(period));
}

// The planes 0 to 3 are shared, and lie in the period or beyond its right, its bottom or both. Plane 4 is the instance's own.
fn gaborSeam(layer: i32, surface: GaborInput, index: i32) -> GaborSeam {
  let wrap = gaborWrap(layer);
  let closes = sign(wrap.period);
  let along = vec2f(surface.uv.x, wrap.period.y - surface.uv.y);
  let left = closes * max(1.0 - along * wrap.perBand, vec2f(0.0));
  let right = closes * max(1.0 - (wrap.period - along) * wrap.perBand, vec2f(0.0));
  let beyond = vec2f(f32(index & 1), f32((index & 2) / 2));
  let shares = 1.0 - abs(left - beyond);
  let hasOwn = select(1.0, 0.0, surface.salt == 0u);
  let role = select(select(0.0, -1.0, index == 0), 1.0, index == 4);
  let part = (select(1.0, 0.0, index == 4)) + role * hasOwn * (1.0 - right.x) * (1.0 - right.y);
  let rise = part * sign(left) * (1.0 - 2.0 * beyond) * shares.yx - role * hasOwn * shares.x * shares.y * sign(right) * (1.0 - right.yx);
  return GaborSeam(beyond * wrap.period * vec2f(1.0, -1.0), vec3f(shares, part), rise * wrap.perBand * vec2f(1.0, -1.0), select(0u, surface.salt, index == 4));
}

// The squares of these weights sum to one, which keeps the contrast of independent noises. The `min` makes a share of
// zero exactly zero, which a GPU's sine need not.
fn gaborSeamWeight(seam: GaborSeam) -> f32 {
  let parts = min(sin(0.25 * GABOR_TAU * seam.shares), 2.0 * seam.shares);
  return parts.x * parts.y * parts.z;
}
#endif
