// The start of a material's fragment shader, which has `vPositionW`, and `vNormalW` if the mesh has normals.
#ifdef NORMAL
var gaborSurface = gaborInput(vec2f(0.0), fragmentInputs.vPositionW, fragmentInputs.vNormalW);
#else
var gaborSurface = gaborInput(vec2f(0.0), fragmentInputs.vPositionW, gaborFlatNormal(fragmentInputs.vPositionW));
#endif
#ifdef GABOR_TEXCOORDS
gaborSurface.uv = fragmentInputs.vGaborUV;
#endif
#ifdef GABOR_COLOR
gaborSurface.color = fragmentInputs.vGaborColor;
#endif
#ifdef GABOR_CURVATURE
gaborSurface.curvature = fragmentInputs.vGaborCurvature;
#endif
#ifdef GABOR_OWN_SPACE
gaborSurface.ownPosition = fragmentInputs.vGaborPosition;
#ifdef NORMAL
gaborSurface.ownNormal = fragmentInputs.vGaborNormal;
#else
gaborSurface.ownNormal = gaborFlatNormal(fragmentInputs.vGaborPosition);
#endif
#endif
#if defined(INSTANCES) && defined(NORMAL)
gaborSurface.normal = normalize(fragmentInputs.vGaborFacing);
#endif
#ifdef GABOR_PER_INSTANCE
gaborSurface.salt = gaborMesh().number;
#ifdef INSTANCES
// A negative code is a number that the game has chosen, and does not depend on the source mesh.
let gaborCode = u32(abs(fragmentInputs.vGaborInstance) + 0.5);
gaborSurface.salt = select(gaborSurface.salt + gaborCode * GABOR_STRIDE_X, gaborHash(gaborCode), fragmentInputs.vGaborInstance < -0.5);
#endif
gaborSurface.salt = gaborHash(gaborSurface.salt) | 1u;
#endif
gabor = gaborNoise(gaborSurface);
