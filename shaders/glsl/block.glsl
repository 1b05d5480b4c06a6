// GaborBlock: the noise as one function from the block's inputs to its outputs.
struct GaborOutputs {
  vec3 color;
  vec3 linearColor;
  float roughness;
  float occlusion;
  vec4 normal;
  float height;
  float metalness;
  vec3 emission;
  vec3 linearEmission;
};

GaborOutputs gaborBlock(vec2 at, vec3 place, vec3 facing, vec3 ownPlace, vec3 ownFacing, vec4 paint, float bend) {
  vec3 face = gaborFlatNormal(place);
  GaborInput surface = gaborInput(at, place, dot(facing, facing) > 0.0 ? facing : face);
  surface.ownPosition = ownPlace;
  surface.ownNormal = ownFacing;
  surface.color = paint;
  surface.curvature = bend;
  GaborResult found = gaborNoise(surface);
  vec4 tilted = vec4(gaborTilt(surface.normal, found.slope), 0.0);
  return GaborOutputs(found.color, pow(found.color, vec3(2.2)), found.roughness, found.occlusion, tilted, found.level.value, gaborMetalness(), gaborEmission(), pow(gaborEmission(), vec3(2.2)));
}
