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
#ifdef GABOR_VOLUME
gaborSurface.ownPosition = vGaborPosition;
#ifdef NORMAL
gaborSurface.ownNormal = vGaborNormal;
#else
gaborSurface.ownNormal = gaborFlatNormal(vGaborPosition);
#endif
#endif
gabor = gaborNoise(gaborSurface);
