// Appended to a material's vertex shader, which must define `uvUpdated`. It sets the varyings of varyings.glsl.
vec4 gaborCoordinates = vec4(0.0);
#ifdef GABOR_TEXCOORDS
gaborCoordinates.xy = uvUpdated;
#endif
#if defined(GABOR_PER_INSTANCE) && defined(INSTANCES)
#ifdef GABOR_THIN_CODES
gaborCoordinates.z = gaborInstance < 0.0 ? gaborInstance : float(gl_InstanceID);
#elif defined(THIN_INSTANCES)
gaborCoordinates.z = float(gl_InstanceID);
#else
gaborCoordinates.z = gaborInstance;
#endif
#endif
#ifdef GABOR_CURVATURE
gaborCoordinates.w = gaborCurvature;
#endif
#ifdef GABOR_COORDINATES
vGaborCoordinates = gaborCoordinates;
#endif
#ifdef GABOR_COLOR
vGaborColor = color;
#endif
#ifdef GABOR_OWN_SPACE
// Use the mesh's matrix without skinning, since blended bone matrices would shrink the pattern at every bent joint.
// Only the bones' scale in the rest pose is applied.
#if defined(INSTANCES) && defined(THIN_INSTANCES)
mat4 gaborMatrix = world * mat4(world0, world1, world2, world3);
#elif defined(INSTANCES)
mat4 gaborMatrix = mat4(world0, world1, world2, world3);
#else
mat4 gaborMatrix = world;
#endif
vec3 gaborScaling = vec3(length(gaborMatrix[0].xyz), length(gaborMatrix[1].xyz), length(gaborMatrix[2].xyz));
#if NUM_BONE_INFLUENCERS > 0
gaborScaling *= gaborMesh.z;
#endif
vGaborPosition = vec4(position * gaborScaling, gaborCoordinates.z);
#if defined(NORMAL) && !defined(GABOR_FLAT_OWN_NORMAL)
vGaborNormal = normal / gaborScaling;
#endif
#endif
