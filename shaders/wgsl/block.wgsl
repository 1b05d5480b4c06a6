// GaborBlock: the noise as one function from the block's inputs to its outputs.
struct GaborOutputs {
  color: vec3f,
  linearColor: vec3f,
  roughness: f32,
  occlusion: f32,
  normal: vec4f,
  height: f32,
  metalness: f32,
  emission: vec3f,
  linearEmission: vec3f,
};

fn gaborBlock(at: vec2f, place: vec3f, facing: vec3f, ownPlace: vec3f, ownFacing: vec3f, paint: vec4f, bend: f32) -> GaborOutputs {
  var surface = gaborInput(at, place, select(gaborFlatNormal(place), facing, dot(facing, facing) > 0.0));
  surface.ownPosition = ownPlace;
  surface.ownNormal = ownFacing;
  surface.color = paint;
  surface.curvature = bend;
  let found = gaborNoise(surface);
  let tilted = vec4f(gaborTilt(surface.normal, found.slope), 0.0);
  return GaborOutputs(found.color, pow(found.color, vec3f(2.2)), found.roughness, found.occlusion, tilted, found.level.value, gaborMetalness(), gaborEmission(), pow(gaborEmission(), vec3f(2.2)));
}
