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
  return cross(dpdx(position), dpdy(position)) * gaborView().handedness;
}

fn gaborAsset(layer: i32, surface: GaborInput, local: GaborLocal) -> GaborResult {
#if defined(GABOR_SHAPES) && defined(GABOR_NOISE)
  if (gaborLook(layer).hasShapes) { return gaborShapeLayer(layer, surface, local); }
#endif
#ifdef GABOR_NOISE
  return gaborNoiseLayer(layer, surface, local);
#elif defined(GABOR_SHAPES)
  return gaborShapeLayer(layer, surface, local);
#else
  // The textures could not be built. White multiplies to nothing.
  return GaborResult(vec3f(1.0), 1.0, 1.0, 1.0, vec3f(0.0), GaborLevel(0.0, 0.0, 0.0, 0.0));
#endif
}

// An asset, continued above and below the sizes that its photo has.
fn gaborLayer(layer: i32, given: GaborInput) -> GaborResult {
  var surface = given;
  let local = gaborLocal(layer);
#ifdef GABOR_PERIODIC
  surface.uv = fract(surface.uv + gaborOrientation(layer).roll);
#endif
#if defined(GABOR_VARIATION) || defined(GABOR_DETAIL)
  let beyond = gaborContinue(layer, surface);
  surface.uv += beyond.warp.xz;
  surface.position += beyond.warp;
  surface.ownPosition += beyond.warp;
#ifdef GABOR_PERIODIC
  surface.uv = fract(surface.uv);
#endif
  var result = gaborAsset(layer, surface, local);
  result.color *= 1.0 + beyond.variation;
#ifdef GABOR_DETAIL
  let contrast = gaborLook(layer).contrast * local.contrast;
  result.color *= 1.0 + contrast * beyond.grain * gaborDetail(layer).grain;
  result.slope += contrast * gaborLook(layer).bump * beyond.slope;
#endif
  result.color = clamp(result.color, vec3f(0.0), vec3f(1.0));
  return result;
#else
  return gaborAsset(layer, surface, local);
#endif
}

fn gaborNoise(given: GaborInput) -> GaborResult {
  var surface = given;
  surface.uvSteps = vec4f(dpdx(surface.uv), dpdy(surface.uv));
  surface.dx = dpdx(surface.position);
  surface.dy = dpdy(surface.position);
  surface.ownDx = dpdx(surface.ownPosition);
  surface.ownDy = dpdy(surface.ownPosition);
#if defined(GABOR_WORLD_NOISE) || defined(GABOR_PATCHES)
  gaborWorld = vec4f(surface.position + gaborView().origin, max(GABOR_GLANCING_SHARE * length(vec2f(length(surface.dx), length(surface.dy))), sqrt(length(cross(surface.dx, surface.dy)))));
#endif
#ifdef GABOR_TERRAIN
  return gaborLayers(surface);
#else
  gaborReadSources(surface, vec4f(0.0));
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
