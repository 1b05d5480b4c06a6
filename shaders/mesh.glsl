// The entry point for materials. `normal` is ignored if the mesh has no normals. `meshNumber` identifies the mesh for
// `perInstance`, as the two 16-bit halves that `meshNumberOf` returns.
void gaborShadeMesh(vec3 position, vec3 normal, vec4 eye, vec2 meshNumber) {
#ifdef NORMAL
  GaborInput surface = gaborInput(vec2(0.0), position, normal);
#else
  GaborInput surface = gaborInput(vec2(0.0), position, gaborFlatNormal(position, eye));
#endif
#ifdef GABOR_TEXCOORDS
  surface.uv = vGaborCoordinates.xy;
#endif
#ifdef GABOR_COLOR
  surface.color = vGaborColor;
#endif
#ifdef GABOR_CURVATURE
  surface.curvature = vGaborCoordinates.w;
#endif
#ifdef GABOR_OWN_SPACE
  surface.ownPosition = vGaborPosition.xyz;
#if defined(NORMAL) && !defined(GABOR_FLAT_OWN_NORMAL)
  surface.ownNormal = vGaborNormal;
#else
  surface.ownNormal = gaborFlatNormal(vGaborPosition.xyz, eye);
#endif
#endif
#ifdef GABOR_PER_INSTANCE
  surface.salt = gaborJoin(meshNumber);
#ifdef INSTANCES
#ifdef GABOR_OWN_SPACE
  float signedCode = vGaborPosition.w;
#else
  float signedCode = vGaborCoordinates.z;
#endif
  // A negative code is a pattern number set by the application, and is independent of the source mesh.
  uint code = uint(abs(signedCode) + 0.5);
  surface.salt = signedCode < -0.5 ? gaborHash(code) : surface.salt + code * GABOR_STRIDE_X;
#endif
  surface.salt = gaborHash(surface.salt) | 1u;
#endif
  gaborShade(surface, eye);
}

// Returns the amount to add to the material's emissive colour, so that a terrain's layers glow even if that colour is
// black.
float gaborGlowFill() {
  return gaborGlow().fill;
}

// Returns the final metalness. An asset's metalness map multiplies the material's `metallic`, and a terrain layer may
// replace `metallic` with a value of its own.
float gaborMetallic(float metallic) {
#ifdef GABOR_METAL
  return metallic * (1.0 - gaborMetal.y) + gaborMetal.x;
#elif defined(GABOR_METALNESS)
  return metallic * gaborMetalness();
#else
  return metallic;
#endif
}
