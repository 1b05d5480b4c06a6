// The end of a material's vertex shader, which has `uvUpdated` and `finalWorld`.
#ifdef GABOR_TEXCOORDS
vertexOutputs.vGaborUV = uvUpdated;
#endif
#ifdef GABOR_COLOR
vertexOutputs.vGaborColor = vertexInputs.color;
#endif
#ifdef GABOR_CURVATURE
vertexOutputs.vGaborCurvature = vertexInputs.gaborCurvature;
#endif
#ifdef GABOR_OWN_SPACE
// The mesh's matrix without its bones, whose blend would shrink the pattern at every bent joint.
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
let gaborScaling = vec3f(length(gaborMatrix[0].xyz), length(gaborMatrix[1].xyz), length(gaborMatrix[2].xyz));
vertexOutputs.vGaborPosition = vertexInputs.position * gaborScaling;
#ifdef NORMAL
vertexOutputs.vGaborNormal = vertexInputs.normal / gaborScaling;
#else
vertexOutputs.vGaborNormal = vec3f(0.0);
#endif
#endif
#if defined(INSTANCES) && defined(NORMAL)
// Babylon turns an instance's normals as if it were scaled evenly. The cofactors of its matrix turn them rightly.
let gaborCofactors = mat3x3f(cross(finalWorld[1].xyz, finalWorld[2].xyz), cross(finalWorld[2].xyz, finalWorld[0].xyz), cross(finalWorld[0].xyz, finalWorld[1].xyz));
vertexOutputs.vGaborFacing = normalize(gaborCofactors * normalUpdated) * sign(dot(gaborCofactors[0], finalWorld[0].xyz));
#endif
#if defined(GABOR_PER_INSTANCE) && defined(INSTANCES)
#ifdef GABOR_THIN_CODES
vertexOutputs.vGaborInstance = select(f32(vertexInputs.instanceIndex), vertexInputs.gaborInstance, vertexInputs.gaborInstance < 0.0);
#elif defined(THIN_INSTANCES)
vertexOutputs.vGaborInstance = f32(vertexInputs.instanceIndex);
#else
vertexOutputs.vGaborInstance = vertexInputs.gaborInstance;
#endif
#endif
