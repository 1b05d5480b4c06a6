// Bakes a material into images, by drawing a mesh with its UVs as screen positions.
import { Constants } from "@babylonjs/core/Engines/constants.js";
import { MaterialPluginBase } from "@babylonjs/core/Materials/materialPluginBase.js";
import { ShaderLanguage } from "@babylonjs/core/Materials/shaderLanguage.js";
import { RenderTargetTexture } from "@babylonjs/core/Materials/Textures/renderTargetTexture.js";
import { Color4 } from "@babylonjs/core/Maths/math.color.js";

/** The maps that can be baked. The shaders below pick one by its index. */
const MAPS = ["albedo", "normal", "roughness", "emission"];

// The screen's axes are u and v, so the position's derivatives are the tangent and the bitangent.
const GLSL = {
  vertex: { CUSTOM_VERTEX_MAIN_END: "gl_Position = vec4(2.0 * uv - 1.0, 0.5, 1.0);" },
  fragment: {
    CUSTOM_FRAGMENT_MAIN_END: `
      mat3 frame = mat3(normalize(dFdx(vPositionW)), normalize(dFdy(vPositionW)), geometricNormalW);
      vec4 baked = vec4(toGammaSpace(baseColor), alpha);
      if (bakedMap == 1.0) baked = vec4(0.5 + 0.5 * normalize(normalW * frame), 1.0);
      if (bakedMap == 2.0) baked = vec4(vec3(roughness), 1.0);
      if (bakedMap == 3.0) baked = vec4(toGammaSpace(finalEmissive), 1.0);
      gl_FragColor = baked;`,
  },
};
const WGSL = {
  vertex: { CUSTOM_VERTEX_MAIN_END: "vertexOutputs.position = vec4f(2.0 * vertexInputs.uv - 1.0, 0.5, 1.0);" },
  fragment: {
    CUSTOM_FRAGMENT_MAIN_END: `
      let frame = mat3x3f(normalize(dpdx(fragmentInputs.vPositionW)), normalize(dpdy(fragmentInputs.vPositionW)), geometricNormalW);
      var baked = vec4f(toGammaSpaceVec3(baseColor), alpha);
      if (uniforms.bakedMap == 1.0) { baked = vec4f(0.5 + 0.5 * normalize(normalW * frame), 1.0); }
      if (uniforms.bakedMap == 2.0) { baked = vec4f(vec3f(roughness), 1.0); }
      if (uniforms.bakedMap == 3.0) { baked = vec4f(toGammaSpaceVec3(finalEmissive), 1.0); }
      fragmentOutputs.color = baked;`,
  },
};

/** Makes a PBR material draw one of its `MAPS` in UV space. */
class BakingPlugin extends MaterialPluginBase {
  map = MAPS[0];

  constructor(material) {
    super(material, "Baking", 1000, { BAKING: true }, true, false);
    this.registerForExtraEvents = true;
    this._enable(true);
  }

  getClassName() {
    return "BakingPlugin";
  }

  isCompatible() {
    return true;
  }

  prepareDefinesBeforeAttributes(defines) {
    defines._needUVs = true;
  }

  getUniforms() {
    return { ubo: [{ name: "bakedMap", size: 1, type: "float" }], fragment: "uniform float bakedMap;" };
  }

  hardBindForSubMesh(uniforms) {
    uniforms.updateFloat("bakedMap", MAPS.indexOf(this.map));
  }

  getCustomCode(stage, language) {
    return (language === ShaderLanguage.WGSL ? WGSL : GLSL)[stage];
  }
}

/** Returns the named maps of a material on a mesh, as an object of `ImageData`. Disposes the material. */
export async function bake(mesh, material, names, [width, height]) {
  const plugin = new BakingPlugin(material);
  Object.assign(material, { disableLighting: true, backFaceCulling: false, twoSidedLighting: false });
  // An alpha test would lose the colours under the holes, and real blending would mix the opacity into the colours.
  Object.assign(material, {
    transparencyMode: material.constructor.MATERIAL_ALPHABLEND,
    alphaMode: Constants.ALPHA_DISABLE,
  });
  const target = new RenderTargetTexture("baked", { width, height }, mesh.getScene());
  target.renderList = [mesh];
  target.setMaterialForRendering(mesh, material);
  const images = {};
  while (!target.isReadyForRendering()) await new Promise(requestAnimationFrame);
  for (const name of names) {
    plugin.map = name;
    // The background shows only at the edges of UV islands: as a flat normal, or as a neutral grey.
    target.clearColor = name === "normal" ? new Color4(0.5, 0.5, 1, 1) : new Color4(0.3, 0.3, 0.3, 1);
    target.render();
    images[name] = new ImageData(new Uint8ClampedArray((await target.readPixels()).buffer), width, height);
  }
  target.dispose();
  material.dispose();
  return images;
}
