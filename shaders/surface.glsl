// The shaders' entry points. They take derivatives, so they must be called in uniform control flow. An `eye` argument
// is Babylon's `vEyePosition`: the camera's position, and in w the sign for normals computed from derivatives.

// The outputs of the entry points, which the surrounding material code reads. Colours are sRGB.
vec3 gaborColor;
float gaborRoughness;
float gaborGloss; // 1 − roughness, or 1 if the asset has no roughness map
float gaborOcclusion;
float gaborHeight; // the height above the mean, in standard deviations
vec3 gaborGradient; // the relief's slope, in world space
vec3 gaborNormal; // the surface normal, before the relief tilts it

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

// Returns the face normal from derivatives, as Babylon's materials do for a mesh without normals.
vec3 gaborFlatNormal(vec3 position, vec4 eye) {
  return cross(dFdx(position), dFdy(position)) * eye.w;
}

#ifdef GABOR_RADIAL
// Returns the normal in the east, up and north axes of a planet whose poles are on the mesh's y axis.
vec3 gaborBearing(vec3 position, vec3 normal) {
  vec3 up = normalize(position + vec3(0.0, 1e-12, 0.0));
  vec3 east = normalize(vec3(1e-9 - up.z, 0.0, up.x));
  return vec3(dot(normal, east), dot(normal, up), dot(normal, cross(east, up)));
}
#endif

void gaborShade(GaborInput given, vec4 eye) {
  GaborInput world = given;
  world.uvSteps = vec4(dFdx(given.uv), dFdy(given.uv));
  world.dx = dFdx(given.position);
  world.dy = dFdy(given.position);
  world.ownDx = dFdx(given.ownPosition);
  world.ownDy = dFdy(given.ownPosition);
  GaborInput surface = world;
  surface.distance = distance(world.position, eye.xyz);
#ifdef GABOR_OBJECT
  // In object space, the mesh's local position and normal replace the world's. Only the slope is converted back.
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
  gaborColor = result.color;
  gaborRoughness = result.roughness;
  gaborGloss = result.gloss;
  gaborOcclusion = result.occlusion;
  gaborHeight = result.level.value;
  gaborGradient = result.slope;
  gaborNormal = world.normal;
}

// The entry point for node material blocks and procedural textures, which pass every surface property explicitly. If
// `normal` is zero, the face normal is used.
void gaborShadePoint(vec2 uv, vec3 position, vec3 normal, vec3 ownPosition, vec3 ownNormal, vec4 color, float curvature, vec4 eye) {
  vec3 face = gaborFlatNormal(position, eye);
  GaborInput surface = gaborInput(uv, position, dot(normal, normal) > 0.0 ? normal : face);
  surface.ownPosition = ownPosition;
  surface.ownNormal = ownNormal;
  surface.color = color;
  surface.curvature = curvature;
  gaborShade(surface, eye);
}

// Tilts a unit normal by a world-space slope.
vec3 gaborTilt(vec3 normal, vec3 slope) {
#ifdef GABOR_BUMP
  return normalize(normal * (1.0 + dot(normal, slope)) - slope);
#else
  return normal;
#endif
}
