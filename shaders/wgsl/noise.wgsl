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
  surface.salt = 0u;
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

// An asset, tinted, and continued above and below the sizes that its photo has.
fn gaborLayer(layer: i32, given: GaborInput) -> GaborResult {
  var surface = given;
  let local = gaborLocal(layer, given);
#ifdef GABOR_WRAP
  surface.uv = gaborWrapped(layer, surface.uv + gaborWrap(layer).roll);
#endif
#if (defined(GABOR_VARIATION) || defined(GABOR_DETAIL)) && !defined(GABOR_CONTINUES_LATE)
  let beyond = gaborContinue(layer, surface);
  surface.uv += beyond.warp.xz;
  surface.position += beyond.warp;
  surface.ownPosition += beyond.warp;
#ifdef GABOR_WRAP
  surface.uv = gaborWrapped(layer, surface.uv);
#endif
#endif
  var result = gaborAsset(layer, surface, local);
  result.color = clamp(result.color * gaborTint(layer, given), vec3f(0.0), vec3f(1.0));
#ifdef GABOR_CONTINUES_LATE
  let beyond = gaborContinue(layer, surface);
#endif
#ifdef GABOR_VARIATION
  result.color *= 1.0 + beyond.variation.x * gaborVariation(layer).brightness + beyond.variation.y * gaborVariation(layer).hue;
#endif
#ifdef GABOR_DETAIL
  let contrast = gaborLook(layer).contrast * local.contrast;
  result.color *= 1.0 + contrast * beyond.grain * gaborDetail(layer).grain;
  result.slope += contrast * gaborLook(layer).bump * beyond.slope;
#endif
  result.color = clamp(result.color, vec3f(0.0), vec3f(1.0));
  return result;
}

#ifdef GABOR_RADIAL
// The normal in the axes east, up and north of a planet whose poles lie on the mesh's y axis.
fn gaborBearing(position: vec3f, normal: vec3f) -> vec3f {
  let up = normalize(position + vec3f(0.0, 1e-12, 0.0));
  let east = normalize(vec3f(1e-9 - up.z, 0.0, up.x));
  return vec3f(dot(normal, east), dot(normal, up), dot(normal, cross(east, up)));
}
#endif

fn gaborNoise(given: GaborInput) -> GaborResult {
  var world = given;
  world.uvSteps = vec4f(dpdx(given.uv), dpdy(given.uv));
  world.dx = dpdx(given.position);
  world.dy = dpdy(given.position);
  world.ownDx = dpdx(given.ownPosition);
  world.ownDy = dpdy(given.ownPosition);
  var surface = world;
  surface.distance = distance(world.position, gaborView().eye);
#ifdef GABOR_OBJECT
  // All that follows takes the mesh's own space for the world. Only the slope has to be brought back.
  surface.position = world.ownPosition;
  surface.normal = normalize(world.ownNormal);
  surface.dx = world.ownDx;
  surface.dy = world.ownDy;
#endif
#ifdef GABOR_RADIAL
  surface.height = length(world.ownPosition);
  surface.bearing = gaborBearing(world.ownPosition, normalize(world.ownNormal));
#else
  surface.height = surface.position.y;
  surface.bearing = surface.normal;
#endif
#ifdef GABOR_VOLUME
  surface.isLevel = false;
#else
  surface.isLevel = gaborIsLevel(surface.normal);
#endif
  surface.site = vec2f(surface.height, gaborSlope(surface));
  surface.footprint = max(GABOR_GLANCING_SHARE * sqrt(dot(surface.dx, surface.dx) + dot(surface.dy, surface.dy)), sqrt(length(cross(surface.dx, surface.dy))));
#ifdef GABOR_TERRAIN
  var result = gaborLayers(surface);
#else
  gaborReadSources(surface, vec4f(0.0));
  var result = gaborLayer(GABOR_FIRST_LAYER, surface);
#endif
#if defined(GABOR_OBJECT) && defined(GABOR_BUMP)
  result.slope = gaborWorldGradient(world, vec2f(dot(result.slope, world.ownDx), dot(result.slope, world.ownDy)));
#endif
  return result;
}

// Tilts a unit normal by a slope in the world.
fn gaborTilt(normal: vec3f, slope: vec3f) -> vec3f {
#ifdef GABOR_BUMP
  return normalize(normal * (1.0 + dot(normal, slope)) - slope);
#else
  return normal;
#endif
}
