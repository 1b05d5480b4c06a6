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
  return surface;
}

// For a mesh without normals, as Babylon's materials have it.
vec3 gaborFlatNormal(vec3 position) {
  return cross(dFdx(position), dFdy(position)) * gaborView().handedness;
}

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

// An asset, continued above and below the sizes that its photo has.
GaborResult gaborLayer(int layer, GaborInput surface) {
  GaborLocal local = gaborLocal(layer);
#ifdef GABOR_PERIODIC
  surface.uv = fract(surface.uv + gaborOrientation(layer).roll);
#endif
#if defined(GABOR_VARIATION) || defined(GABOR_DETAIL)
  GaborContinuation beyond = gaborContinue(layer, surface);
  surface.uv += beyond.warp.xz;
  surface.position += beyond.warp;
  surface.ownPosition += beyond.warp;
#ifdef GABOR_PERIODIC
  surface.uv = fract(surface.uv);
#endif
  GaborResult result = gaborAsset(layer, surface, local);
  result.color *= 1.0 + beyond.variation;
#ifdef GABOR_DETAIL
  float contrast = gaborLook(layer).contrast * local.contrast;
  result.color *= 1.0 + contrast * beyond.grain * gaborDetail(layer).grain;
  result.slope += contrast * gaborLook(layer).bump * beyond.slope;
#endif
  result.color = clamp(result.color, vec3(0.0), vec3(1.0));
  return result;
#else
  return gaborAsset(layer, surface, local);
#endif
}

#ifdef GABOR_TERRAIN
GaborResult gaborLayers(GaborInput surface); // in terrain.glsl
#endif

GaborResult gaborNoise(GaborInput surface) {
  surface.uvSteps = vec4(dFdx(surface.uv), dFdy(surface.uv));
  surface.dx = dFdx(surface.position);
  surface.dy = dFdy(surface.position);
  surface.ownDx = dFdx(surface.ownPosition);
  surface.ownDy = dFdy(surface.ownPosition);
#if defined(GABOR_WORLD_NOISE) || defined(GABOR_PATCHES)
  gaborWorld = vec4(surface.position + gaborView().origin, max(GABOR_GLANCING_SHARE * length(vec2(length(surface.dx), length(surface.dy))), sqrt(length(cross(surface.dx, surface.dy)))));
#endif
#ifdef GABOR_TERRAIN
  return gaborLayers(surface);
#else
  gaborReadSources(surface, vec4(0.0));
  return gaborLayer(GABOR_FIRST_LAYER, surface);
#endif
}

// Tilts a unit normal by a slope in the world.
vec3 gaborTilt(vec3 normal, vec3 slope) {
#ifdef GABOR_BUMP
  return normalize(normal * (1.0 + dot(normal, slope)) - slope);
#else
  return normal;
#endif
}
