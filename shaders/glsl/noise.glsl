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
  return cross(dFdx(position), dFdy(position)) * gaborSlot(GABOR_VIEW_SLOT).w;
}

GaborResult gaborLayer(int layer, GaborInput surface) {
  GaborLocal local = gaborLocal(layer);
#if defined(GABOR_SHAPES) && defined(GABOR_NOISE)
  if (gaborSlot(layer + GABOR_TURN).w > 0.0) return gaborShapeLayer(layer, surface, local);
#endif
#ifdef GABOR_NOISE
  return gaborNoiseLayer(layer, surface, local);
#else
  return gaborShapeLayer(layer, surface, local);
#endif
}

#if GABOR_LAYERS > 1
GaborResult gaborLayers(GaborInput surface); // in terrain.glsl
#endif

GaborResult gaborNoise(GaborInput surface) {
  surface.uvSteps = vec4(dFdx(surface.uv), dFdy(surface.uv));
  surface.dx = dFdx(surface.position);
  surface.dy = dFdy(surface.position);
  surface.ownDx = dFdx(surface.ownPosition);
  surface.ownDy = dFdy(surface.ownPosition);
  gaborReadSources(surface);
#if GABOR_LAYERS > 1
  return gaborLayers(surface);
#else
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
