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
#ifdef GABOR_VOLUME
gaborSurface.ownPosition = fragmentInputs.vGaborPosition;
#ifdef NORMAL
gaborSurface.ownNormal = fragmentInputs.vGaborNormal;
#else
gaborSurface.ownNormal = gaborFlatNormal(fragmentInputs.vGaborPosition);
#endif
#endif
gabor = gaborNoise(gaborSurface);
