// The entry points. `gaborNoise` takes derivatives, so every pixel must reach it.

GaborInput gaborInput(vec2 uv, vec3 position, vec3 normal) {
  GaborInput surface;
  surface.uv = uv;
  surface.position = position;
  surface.ownPosition = position;
  surface.normal = normalize(normal);
  surface.ownNormal = normal;
  surface.color = vec4(1.0);
  surface.curvature = 0.0;
  surface.salt = 0u;
  return surface;
}

// For a mesh without normals, as Babylon's materials have it.
vec3 gaborFlatNormal(vec3 position) {
  return cross(dFdx(position), dFdy(position)) * gaborView().handedness;
}

#ifdef GABOR_NOISE
GaborResult gaborNoiseLayer(int layer, GaborInput surface, GaborLocal local); // in layer.glsl
#endif

GaborResult gaborAsset(int layer, GaborInput surface, GaborLocal local) {
#if defined(GABOR_SHAPES) && defined(GABOR_NOISE)
  if (gaborLook(layer).hasShapes) return gaborShapeLayer(layer, surface, local);
#endif
#ifdef GABOR_NOISE
  return gaborNoiseLayer(layer, surface, local);
#elif defined(GABOR_SHAPES)
  return gaborShapeLayer(layer, surface, local);
#else
  // The textures could not be built. White multiplies to nothing.
  return GaborResult(vec3(1.0), 1.0, 1.0, 1.0, vec3(0.0), GaborLevel(0.0, 0.0, 0.0, 0.0));
#endif
}

// An asset, tinted, and continued above and below the sizes that its photo has.
GaborResult gaborLayer(int layer, GaborInput given) {
  GaborInput surface = given;
  GaborLocal local = gaborLocal(layer, given);
#ifdef GABOR_WRAP
  surface.uv = gaborWrapped(layer, surface.uv + gaborWrap(layer).roll);
#endif
#if (defined(GABOR_VARIATION) || defined(GABOR_DETAIL)) && !defined(GABOR_CONTINUES_LATE)
  GaborContinuation beyond = gaborContinue(layer, surface);
  surface.uv += beyond.warp.xz;
  surface.position += beyond.warp;
  surface.ownPosition += beyond.warp;
#ifdef GABOR_WRAP
  surface.uv = gaborWrapped(layer, surface.uv);
#endif
#endif
  GaborResult result = gaborAsset(layer, surface, local);
  result.color = clamp(result.color * gaborTint(layer, given), vec3(0.0), vec3(1.0));
#ifdef GABOR_CONTINUES_LATE
  GaborContinuation beyond = gaborContinue(layer, surface);
#endif
#ifdef GABOR_VARIATION
  result.color *= 1.0 + beyond.variation.x * gaborVariation(layer).brightness + beyond.variation.y * gaborVariation(layer).hue;
#endif
#ifdef GABOR_DETAIL
  float contrast = gaborLook(layer).contrast * local.contrast;
  result.color *= 1.0 + contrast * beyond.grain * gaborDetail(layer).grain;
  result.slope += contrast * gaborLook(layer).bump * beyond.slope;
#endif
  result.color = clamp(result.color, vec3(0.0), vec3(1.0));
  return result;
}

#ifdef GABOR_TERRAIN
GaborResult gaborLayers(GaborInput surface); // in terrain.glsl
#endif

#ifdef GABOR_RADIAL
// The normal in the axes east, up and north of a planet whose poles lie on the mesh's y axis.
vec3 gaborBearing(vec3 position, vec3 normal) {
  vec3 up = normalize(position + vec3(0.0, 1e-12, 0.0));
  vec3 east = normalize(vec3(1e-9 - up.z, 0.0, up.x));
  return vec3(dot(normal, east), dot(normal, up), dot(normal, cross(east, up)));
}
#endif

GaborResult gaborNoise(GaborInput given) {
  GaborInput world = given;
  world.uvSteps = vec4(dFdx(given.uv), dFdy(given.uv));
  world.dx = dFdx(given.position);
  world.dy = dFdy(given.position);
  world.ownDx = dFdx(given.ownPosition);
  world.ownDy = dFdy(given.ownPosition);
  GaborInput surface = world;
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
  surface.site = vec2(surface.height, gaborSlope(surface));
  surface.footprint = max(GABOR_GLANCING_SHARE * sqrt(dot(surface.dx, surface.dx) + dot(surface.dy, surface.dy)), sqrt(length(cross(surface.dx, surface.dy))));
#ifdef GABOR_TERRAIN
  GaborResult result = gaborLayers(surface);
#else
  gaborReadSources(surface, vec4(0.0));
  GaborResult result = gaborLayer(GABOR_FIRST_LAYER, surface);
#endif
#if defined(GABOR_OBJECT) && defined(GABOR_BUMP)
  result.slope = gaborWorldGradient(world, vec2(dot(result.slope, world.ownDx), dot(result.slope, world.ownDy)));
#endif
  return result;
}

// Tilts a unit normal by a slope in the world.
vec3 gaborTilt(vec3 normal, vec3 slope) {
#ifdef GABOR_BUMP
  return normalize(normal * (1.0 + dot(normal, slope)) - slope);
#else
  return normal;
#endif
}
