// The end of a material's vertex shader, which has `uvUpdated` and `finalWorld`.
#ifdef GABOR_TEXCOORDS
vGaborUV = uvUpdated;
#endif
#ifdef GABOR_COLOR
vGaborColor = color;
#endif
#ifdef GABOR_CURVATURE
vGaborCurvature = gaborCurvature;
#endif
#ifdef GABOR_OWN_SPACE
// The mesh's matrix without its bones, whose blend would shrink the pattern at every bent joint.
#if defined(INSTANCES) && defined(THIN_INSTANCES)
mat4 gaborMatrix = world * mat4(world0, world1, world2, world3);
#elif defined(INSTANCES)
mat4 gaborMatrix = mat4(world0, world1, world2, world3);
#else
mat4 gaborMatrix = world;
#endif
vec3 gaborScaling = vec3(length(gaborMatrix[0].xyz), length(gaborMatrix[1].xyz), length(gaborMatrix[2].xyz));
vGaborPosition = position * gaborScaling;
#ifdef NORMAL
vGaborNormal = normal / gaborScaling;
#else
vGaborNormal = vec3(0.0);
#endif
#endif
#if defined(INSTANCES) && defined(NORMAL)
// Babylon turns an instance's normals as if it were scaled evenly. The cofactors of its matrix turn them rightly.
mat3 gaborCofactors = mat3(cross(finalWorld[1].xyz, finalWorld[2].xyz), cross(finalWorld[2].xyz, finalWorld[0].xyz), cross(finalWorld[0].xyz, finalWorld[1].xyz));
vGaborFacing = normalize(gaborCofactors * normalUpdated) * sign(dot(gaborCofactors[0], finalWorld[0].xyz));
#endif
#if defined(GABOR_PER_INSTANCE) && defined(INSTANCES)
#ifdef GABOR_THIN_CODES
vGaborInstance = gaborInstance < 0.0 ? gaborInstance : float(gl_InstanceID);
#elif defined(THIN_INSTANCES)
vGaborInstance = float(gl_InstanceID);
#else
vGaborInstance = gaborInstance;
#endif
#endif
