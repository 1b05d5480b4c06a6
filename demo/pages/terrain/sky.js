import { ShadowGenerator } from "@babylonjs/core/Lights/Shadows/shadowGenerator.js";
import "@babylonjs/core/Lights/Shadows/shadowGeneratorSceneComponent.js";
import { FresnelParameters } from "@babylonjs/core/Materials/fresnelParameters.js";
import { StandardMaterial } from "@babylonjs/core/Materials/standardMaterial.js";
import "@babylonjs/core/Materials/Textures/baseTexture.polynomial.js";
import { RawCubeTexture } from "@babylonjs/core/Materials/Textures/rawCubeTexture.js";
import { Color3 } from "@babylonjs/core/Maths/math.color.js";
import { Vector3 } from "@babylonjs/core/Maths/math.vector.js";
import { CreateGround } from "@babylonjs/core/Meshes/Builders/groundBuilder.js";
import { CreateSphere } from "@babylonjs/core/Meshes/Builders/sphereBuilder.js";
import { Scene } from "@babylonjs/core/scene.js";
import { GaborMaterialPlugin, GaborProceduralTexture } from "babylon-gabor";
import { greyAsset, knots, octaves } from "../../shared/designed.js";
import { addDaylight } from "../../shared/lit.js";
import { createUnlit } from "../../shared/photo.js";
import { REACH } from "./chunks.js";

/** The direction to the sun at a bearing of 0, which is along +z. */
const TOWARDS_SUN = new Vector3(0, 0.36, 0.93).normalize();
const [HAZE, ZENITH] = [new Color3(0.72, 0.81, 0.9), new Color3(0.2, 0.42, 0.78)];
const WAVES = greyAsset("waves", [512, 512], { mean: 0.9, weights: [0.01] }, [{ bands: octaves(1 / 96, 5, 0.5) }]);
const CLOUDS = greyAsset("clouds", [512, 512], { mean: 0, weights: [0.45] }, [
  { histogram: knots((z) => Math.max(0, z - 0.35)), bands: octaves(1 / 128, 6, 0.56) },
]);

/**
 * Adds sun, shadows, fog, sky and sea. The shadow map is redrawn only when `recentre` is called. `placeSun` takes a
 * compass bearing in radians.
 */
export function addSurroundings(scene, camera) {
  const { sun, sky } = addDaylight(scene);
  Object.assign(sun, { intensity: 5.2, shadowFrustumSize: 1.2 * REACH, shadowMinZ: 0, shadowMaxZ: 2 * REACH });
  sky.intensity = 0.42;
  const shadows = new ShadowGenerator(2048, sun);
  Object.assign(shadows, { usePercentageCloserFiltering: true, forceBackFacesOnly: true, bias: 0.0012 });
  shadows.filteringQuality = ShadowGenerator.QUALITY_MEDIUM;
  const map = shadows.getShadowMap();
  map.refreshRate = 0;
  Object.assign(scene, { fogMode: Scene.FOGMODE_EXP2, fogDensity: 0.8 / REACH, fogColor: HAZE });

  const dome = addSky(scene);
  const sea = addSea(scene);
  scene.onBeforeRenderObservable.add(() => sea.position.set(camera.position.x, 0, camera.position.z));
  const recentre = () => {
    const [x, z] = [camera.position.x, camera.position.z].map((along) => 1024 * Math.round(along / 1024));
    sun.position = sun.direction.scale(-REACH).addInPlaceFromFloats(x, 0, z);
    map.resetRefreshCounter();
  };
  const placeSun = (bearing) => {
    dome.rotation.y = bearing;
    sun.direction = Vector3.TransformNormal(TOWARDS_SUN, dome.computeWorldMatrix(true)).negate();
  };
  const setLight = (name) => {
    for (const light of [sun, sky]) light.setEnabled(name === "sun");
    scene.environmentTexture?.dispose();
    scene.environmentTexture = name === "sun" ? null : createOvercast(scene);
  };
  return { shadows, recentre, placeSun, setLight };
}

/** An environment texture of clouds, which are brighter on one side, over dark ground. */
function createOvercast(scene) {
  const faces = [
    [225, 225, 225],
    [150, 160, 175],
    [250, 250, 255],
    [60, 65, 50],
    [190, 195, 205],
    [170, 175, 190],
  ];
  const pixels = faces.map((color) => Uint8Array.from({ length: 4 * 8 * 8 }, (_, i) => color[i % 4] ?? 255));
  return Object.assign(new RawCubeTexture(scene, pixels, 8, undefined, undefined, true), { level: 1.3 });
}

/**
 * Creates a dome at infinite distance. `colorOf` returns the RGBA for each direction. The UVs are projected onto a flat
 * ceiling.
 */
function createDome(name, diameter, scene, colorOf) {
  const dome = CreateSphere(name, { diameter, segments: 40, sideOrientation: 1 }, scene);
  const positions = dome.getVerticesData("position");
  const directions = Array.from({ length: positions.length / 3 }, (_, i) =>
    Vector3.FromArray(positions, 3 * i).normalize(),
  );
  dome.setVerticesData("color", directions.flatMap(colorOf));
  dome.setVerticesData(
    "uv",
    directions.flatMap(({ x, y, z }) => [x, z].map((along) => along / (Math.abs(y) + 0.15) / 4)),
  );
  dome.material = Object.assign(createUnlit(name, scene), { emissiveColor: Color3.White(), fogEnabled: false });
  dome.infiniteDistance = true;
  return dome;
}

function addSky(scene) {
  const clouds = createDome("clouds", 3.8 * REACH, scene, ({ y }) => [1, 1, 1, Math.min(Math.max(5 * y - 0.2, 0), 1)]);
  clouds.hasVertexAlpha = true;
  clouds.material.opacityTexture = new GaborProceduralTexture("clouds", CLOUDS, 512, scene);
  clouds.material.opacityTexture.getAlphaFromRGB = true;
  return createDome("sky", 4 * REACH, scene, (direction) => {
    const up = Math.max(direction.y, 0);
    const glow = Math.exp(14 * (Vector3.Dot(direction, TOWARDS_SUN) - 1)) * Math.min(1, 5 * up);
    return [...Color3.Lerp(Color3.Lerp(ZENITH, HAZE, Math.exp(-4.5 * up)), Color3.White(), glow).asArray(), 1];
  });
}

/** Adds the sea, which is transparent from above and has the sky's colour at grazing angles. */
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
