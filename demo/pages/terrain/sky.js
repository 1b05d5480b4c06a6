import { ShadowGenerator } from "@babylonjs/core/Lights/Shadows/shadowGenerator.js";
import "@babylonjs/core/Lights/Shadows/shadowGeneratorSceneComponent.js";
import { FresnelParameters } from "@babylonjs/core/Materials/fresnelParameters.js";
import { StandardMaterial } from "@babylonjs/core/Materials/standardMaterial.js";
import { Color3 } from "@babylonjs/core/Maths/math.color.js";
import { Vector3 } from "@babylonjs/core/Maths/math.vector.js";
import { CreateGround } from "@babylonjs/core/Meshes/Builders/groundBuilder.js";
import { CreateSphere } from "@babylonjs/core/Meshes/Builders/sphereBuilder.js";
import { Scene } from "@babylonjs/core/scene.js";
import { createSampler, GaborMaterialPlugin } from "babylon-gabor";
import { greyAsset, octaves } from "../../shared/designed.js";
import { addDaylight } from "../../shared/lit.js";
import { createUnlit } from "../../shared/photo.js";
import { REACH } from "./chunks.js";

export const TOWARDS_SUN = new Vector3(-0.85, 0.4, -0.2).normalize();
const [HAZE, ZENITH] = [new Color3(0.72, 0.81, 0.9), new Color3(0.2, 0.42, 0.78)];
const WAVES = greyAsset("waves", [512, 512], { mean: 0.9, weights: [0.01] }, [{ bands: octaves(1 / 96, 5, 0.5) }]);
const CLOUDS = greyAsset("clouds", [256, 256], { weights: [0.12] }, [{ bands: octaves(1 / 256, 4, 0.6) }]);

/** Sun, shadows, fog, sky and sea. Returns the shadow map, which is drawn only when `recentre` is called. */
export function addSurroundings(scene, camera) {
  const { sun, sky } = addDaylight(scene, TOWARDS_SUN);
  Object.assign(sun, { intensity: 4.4, shadowFrustumSize: 1.6 * REACH, shadowMinZ: 0, shadowMaxZ: 2 * REACH });
  sky.intensity = 0.42;
  const shadows = new ShadowGenerator(2048, sun);
  Object.assign(shadows, { usePercentageCloserFiltering: true, bias: 0.0008, normalBias: 5 });
  shadows.filteringQuality = ShadowGenerator.QUALITY_MEDIUM;
  const map = shadows.getShadowMap();
  map.refreshRate = 0;
  Object.assign(scene, { fogMode: Scene.FOGMODE_EXP2, fogDensity: 1.9 / REACH, fogColor: HAZE });

  addDome(scene);
  const sea = addSea(scene);
  scene.onBeforeRenderObservable.add(() => sea.position.set(camera.position.x, 0, camera.position.z));
  const recentre = () => {
    const [x, z] = [camera.position.x, camera.position.z].map((along) => 1024 * Math.round(along / 1024));
    sun.position = TOWARDS_SUN.scale(REACH).addInPlaceFromFloats(x, 0, z);
    map.resetRefreshCounter();
  };
  return { shadows, recentre };
}

/** The sky, in the colours of a dome's vertices: haze, blue, thin clouds and the sun's glow. */
function addDome(scene) {
  const dome = CreateSphere("sky", { diameter: 4 * REACH, segments: 96, sideOrientation: 1 }, scene);
  const positions = dome.getVerticesData("position");
  const clouds = createSampler(CLOUDS);
  const colors = [];
  for (let at = 0; at < positions.length; at += 3) {
    const { x, y, z } = Vector3.FromArray(positions, at).normalize();
    const up = Math.max(y, 0);
    const cloud = up && Math.max(0, 5 * clouds.sample((120 * x) / (up + 0.25), (120 * z) / (up + 0.25)).value - 2.6);
    const glow = Math.exp(14 * (Vector3.Dot(new Vector3(x, y, z), TOWARDS_SUN) - 1));
    const blue = Color3.Lerp(ZENITH, HAZE, Math.exp(-4.5 * up));
    colors.push(
      ...Color3.Lerp(blue, Color3.White(), Math.min(1, (cloud + 1.1 * glow) * Math.min(1, 5 * up))).asArray(),
      1,
    );
  }
  dome.setVerticesData("color", colors);
  dome.material = Object.assign(createUnlit("sky", scene), { emissiveColor: Color3.White(), fogEnabled: false });
  dome.infiniteDistance = true;
}

/** Clear when seen from above, and the colour of the sky at a glance. */
function addSea(scene) {
  const sea = CreateGround("sea", { width: 4 * REACH, height: 4 * REACH, subdivisions: 16 }, scene);
  const fresnel = (leftColor, rightColor, power) => new FresnelParameters({ leftColor, rightColor, power });
  sea.material = Object.assign(new StandardMaterial("sea", scene), {
    diffuseColor: Color3.Black(),
    specularColor: Color3.Gray(),
    specularPower: 300,
    emissiveColor: Color3.White(),
    emissiveFresnelParameters: fresnel(new Color3(0.62, 0.78, 0.95), new Color3(0.03, 0.3, 0.42), 0.35),
    opacityFresnelParameters: fresnel(new Color3(0.85, 0.85, 0.85), new Color3(0.25, 0.25, 0.25), 0.5),
    alpha: 0,
  });
  new GaborMaterialPlugin(sea.material, { asset: WAVES, mapping: "world", scale: 50, bump: 0.3 });
  return sea;
}
