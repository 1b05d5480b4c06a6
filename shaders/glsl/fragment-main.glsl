// The start of a material's fragment shader, which has `vPositionW`, and `vNormalW` if the mesh has normals.
#ifdef NORMAL
GaborInput gaborSurface = gaborInput(vec2(0.0), vPositionW, vNormalW);
#else
GaborInput gaborSurface = gaborInput(vec2(0.0), vPositionW, gaborFlatNormal(vPositionW));
#endif
#ifdef GABOR_TEXCOORDS
gaborSurface.uv = vGaborUV;
#endif
#ifdef GABOR_COLOR
gaborSurface.color = vGaborColor;
#endif
#ifdef GABOR_CURVATURE
gaborSurface.curvature = vGaborCurvature;
#endif
#ifdef GABOR_OWN_SPACE
gaborSurface.ownPosition = vGaborPosition;
#ifdef NORMAL
gaborSurface.ownNormal = vGaborNormal;
#else
gaborSurface.ownNormal = gaborFlatNormal(vGaborPosition);
#endif
#endif
#if defined(INSTANCES) && defined(NORMAL)
gaborSurface.normal = normalize(vGaborFacing);
#endif
#ifdef GABOR_PER_INSTANCE
gaborSurface.salt = gaborMesh().number;
#ifdef INSTANCES
// A negative code is a number that the game has chosen, and does not depend on the source mesh.
uint gaborCode = uint(abs(vGaborInstance) + 0.5);
gaborSurface.salt = vGaborInstance < -0.5 ? gaborHash(gaborCode) : gaborSurface.salt + gaborCode * GABOR_STRIDE_X;
#endif
gaborSurface.salt = gaborHash(gaborSurface.salt) | 1u;
#endif
gabor = gaborNoise(gaborSurface);
