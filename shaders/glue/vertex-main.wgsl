// Appended to a material's vertex shader, which must define `uvUpdated`. It sets the varyings of varyings.glsl.
var gaborCoordinates = vec4f(0.0);
#ifdef GABOR_TEXCOORDS
gaborCoordinates = vec4f(uvUpdated, 0.0, 0.0);
#endif
#if defined(GABOR_PER_INSTANCE) && defined(INSTANCES)
#ifdef GABOR_THIN_CODES
gaborCoordinates.z = select(f32(vertexInputs.instanceIndex), vertexInputs.gaborInstance, vertexInputs.gaborInstance < 0.0);
#elif defined(THIN_INSTANCES)
gaborCoordinates.z = f32(vertexInputs.instanceIndex);
#else
gaborCoordinates.z = vertexInputs.gaborInstance;
#endif
#endif
#ifdef GABOR_CURVATURE
gaborCoordinates.w = vertexInputs.gaborCurvature;
#endif
#ifdef GABOR_COORDINATES
vertexOutputs.vGaborCoordinates = gaborCoordinates;
#endif
#ifdef GABOR_COLOR
vertexOutputs.vGaborColor = vertexInputs.color;
#endif
#ifdef GABOR_OWN_SPACE
// Use the mesh's matrix without skinning, since blended bone matrices would shrink the pattern at every bent joint.
// Only the bones' scale in the rest pose is applied.
#if defined(INSTANCES) && !defined(THIN_INSTANCES)
var gaborMatrix = mat4x4f(vertexInputs.world0, vertexInputs.world1, vertexInputs.world2, vertexInputs.world3);
#elif defined(WORLD_UBO)
var gaborMatrix = mesh.world;
#else
var gaborMatrix = uniforms.world;
#endif
#if defined(INSTANCES) && defined(THIN_INSTANCES)
gaborMatrix *= mat4x4f(vertexInputs.world0, vertexInputs.world1, vertexInputs.world2, vertexInputs.world3);
#endif
var gaborScaling = vec3f(length(gaborMatrix[0].xyz), length(gaborMatrix[1].xyz), length(gaborMatrix[2].xyz));
#if NUM_BONE_INFLUENCERS > 0
gaborScaling *= uniforms.gaborMesh.z;
#endif
vertexOutputs.vGaborPosition = vec4f(vertexInputs.position * gaborScaling, gaborCoordinates.z);
#if defined(NORMAL) && !defined(GABOR_FLAT_OWN_NORMAL)
vertexOutputs.vGaborNormal = vertexInputs.normal / gaborScaling;
#endif
#endif
