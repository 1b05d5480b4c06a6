// The entry points. `gaborNoise` takes derivatives, so every pixel must reach it.

fn gaborInput(uv: vec2f, position: vec3f, normal: vec3f) -> GaborInput {
  var surface: GaborInput;
  surface.uv = uv;
  surface.position = position;
  surface.ownPosition = position;
  surface.normal = normalize(normal);
  surface.ownNormal = normal;
  surface.color = vec4f(1.0);
  surface.curvature = 0.0;
  return surface;
}

// For a mesh without normals, as Babylon's materials have it.
fn gaborFlatNormal(position: vec3f) -> vec3f {
  return cross(dpdx(position), dpdy(position)) * gaborSlot(GABOR_VIEW_SLOT).w;
}

fn gaborLayer(layer: i32, surface: GaborInput) -> GaborResult {
  let local = gaborLocal(layer);
#if defined(GABOR_SHAPES) && defined(GABOR_NOISE)
  if (gaborSlot(layer + GABOR_TURN).w > 0.0) { return gaborShapeLayer(layer, surface, local); }
#endif
#ifdef GABOR_NOISE
  return gaborNoiseLayer(layer, surface, local);
#else
  return gaborShapeLayer(layer, surface, local);
#endif
}

fn gaborNoise(given: GaborInput) -> GaborResult {
  var surface = given;
  surface.uvSteps = vec4f(dpdx(surface.uv), dpdy(surface.uv));
  surface.dx = dpdx(surface.position);
  surface.dy = dpdy(surface.position);
  surface.ownDx = dpdx(surface.ownPosition);
  surface.ownDy = dpdy(surface.ownPosition);
  gaborReadSources(surface);
#if GABOR_LAYERS > 1
  return gaborLayers(surface);
#else
  return gaborLayer(GABOR_FIRST_LAYER, surface);
#endif
}

// Tilts a unit normal by a slope in the world.
fn gaborTilt(normal: vec3f, slope: vec3f) -> vec3f {
#ifdef GABOR_BUMP
  return normalize(normal * (1.0 + dot(normal, slope)) - slope);
#else
  return normal;
#endif
}
