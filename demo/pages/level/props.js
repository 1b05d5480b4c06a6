// The level's props, in metres: their meshes, the layers of their materials, and the mapping of ordinary textures.
import { Material } from "@babylonjs/core/Materials/material.js";
import { Color3 } from "@babylonjs/core/Maths/math.color.js";
import { Vector3, Vector4 } from "@babylonjs/core/Maths/math.vector.js";
import { CreateBox } from "@babylonjs/core/Meshes/Builders/boxBuilder.js";
import { CreateCylinder } from "@babylonjs/core/Meshes/Builders/cylinderBuilder.js";
import { CreateGround } from "@babylonjs/core/Meshes/Builders/groundBuilder.js";
import { CreateRibbon } from "@babylonjs/core/Meshes/Builders/ribbonBuilder.js";
import { CreateSphere } from "@babylonjs/core/Meshes/Builders/sphereBuilder.js";
import "@babylonjs/core/Meshes/instancedMesh.js";
import { displaceGround } from "babylon-gabor";
import { colorAsset, octaves } from "../../shared/designed.js";

const LUMPS = colorAsset("lumps", [256, 256], Array(3).fill({ mean: 0.5, weights: [0.15] }), [
  { bands: octaves(1 / 128, 3, 0.5) },
]);
const [ROAD_WIDTH, ROAD_STEP] = [3, 0.5];

function at(mesh, x, y, z, turn = 0) {
  mesh.position.set(x, y, z);
  mesh.rotation.y = turn;
  return mesh;
}

/** Gives a flat-faced mesh UVs in metres, with u horizontal and v up each face. Only ordinary textures use the UVs. */
function unwrap(mesh) {
  const [positions, normals] = ["position", "normal"].map((kind) => mesh.getVerticesData(kind));
  const uvs = [];
  for (let at = 0; at < positions.length; at += 3) {
    const [position, normal] = [positions, normals].map((values) => Vector3.FromArray(values, at));
    const across = Math.abs(normal.y) > 0.99 ? Vector3.Right() : normal.cross(Vector3.Up()).normalize();
    uvs.push(position.dot(across), position.dot(across.cross(normal)));
  }
  mesh.setVerticesData("uv", uvs);
  return mesh;
}

/** The road's UVs are in metres, with v along the road, so the rows of paving stones follow every bend. */
function createRoad(scene) {
  const middles = Array.from({ length: 161 }, (_, i) => i * ROAD_STEP - 30).map(
    (z) => new Vector3(3 * Math.sin(z / 6), 0.02, z),
  );
  const sides = [-1, 1].map((side) =>
    middles.map((middle) =>
      middle.add(new Vector3(1, 0, -0.5 * Math.cos(middle.z / 6)).normalize().scale((side * ROAD_WIDTH) / 2)),
    ),
  );
  let length = 0;
  const lengths = middles.map((middle, i) => (length += Vector3.Distance(middle, middles[i - 1] ?? middle)));
  const road = CreateRibbon("road", { pathArray: sides }, scene);
  road.setVerticesData(
    "uv",
    [0, ROAD_WIDTH].flatMap((u) => lengths.flatMap((v) => [u, v])),
  );
  return [road];
}

function createRoof(scene) {
  const roof = CreateCylinder("roof", { height: 7.6, diameter: 6.6, tessellation: 3 }, scene);
  roof.rotation.z = Math.PI / 2;
  roof.scaling.x = 0.5;
  roof.bakeCurrentTransformIntoVertices().convertToFlatShadedMesh();
  const door = at(CreateBox("door", { width: 1.1, height: 2.1, depth: 0.1 }, scene), -5, 1.05, 7.5);
  return [at(roof, -5.5, 3.8, 10), door].map(unwrap);
}

function createBoulders(scene) {
  const boulder = CreateSphere("boulder", { diameter: 1.1, segments: 24 }, scene);
  displaceGround(boulder, LUMPS, { up: "radial", height: 0.3, scale: 3 });
  return [at(boulder, 4.2, 0.62, 3), at(boulder.createInstance("boulder"), 5.8, 0.62, 5.5, 2)];
}

function createCrates(scene) {
  const crate = CreateBox("crate", { size: 0.8, wrap: true }, scene);
  const others = [
    [-2.5, 0.4, 5.2, 0.1],
    [-2.95, 1.2, 5.2, 0.4],
    [-3.1, 0.4, 4.2, -0.3],
  ];
  return [at(crate, -3.4, 0.4, 5.3), ...others.map((place) => at(crate.createInstance("crate"), ...place))];
}

/** The yard's centre and size, and the height of its fence. */
const YARD = { x: 7, z: -1.5, width: 5, depth: 4, height: 1.8 };
const YARD_CORNERS = [
  [-1, -1],
  [1, -1],
  [1, 1],
  [-1, 1],
].map(([x, z]) => new Vector3(YARD.x + (x * YARD.width) / 2, 0, YARD.z + (z * YARD.depth) / 2));

/** The fence's UVs are in metres, with u along the fence and v up. */
function createFence(scene) {
  const foot = [...YARD_CORNERS, YARD_CORNERS[0]];
  const top = foot.map((corner) => corner.add(new Vector3(0, YARD.height, 0)));
  const fence = CreateRibbon("fence", { pathArray: [foot, top] }, scene);
  let length = 0;
  const lengths = foot.map((corner, i) => (length += Vector3.Distance(corner, foot[i - 1] ?? corner)));
  fence.setVerticesData(
    "uv",
    [0, YARD.height].flatMap((v) => lengths.flatMap((u) => [u, v])),
  );
  return [fence.convertToFlatShadedMesh()];
}

function createPosts(scene) {
  const post = CreateCylinder("post", { diameter: 0.07, height: YARD.height + 0.1, tessellation: 10 }, scene);
  return YARD_CORNERS.map(({ x, z }, i) => at(i ? post.createInstance("post") : post, x, YARD.height / 2, z));
}

function createPlanet(scene) {
  const planet = CreateSphere("planet", { diameter: 16, segments: 64 }, scene);
  displaceGround(planet, LUMPS, { up: "radial", height: 1.6, scale: 16, seed: 3 });
  return [at(planet, -2, 24, 70)];
}

const NATURAL = { variation: 1, detail: 1, bump: 1 };
/** The barrel's bottom, side and lid have separate parts of the UV square, so that its rust can be baked. */
const BARREL_UVS = [
  new Vector4(0.02, 0.58, 0.42, 0.98),
  new Vector4(0, 0, 1, 0.55),
  new Vector4(0.52, 0.58, 0.92, 0.98),
];
const BARREL = { diameter: 0.65, height: 0.95, tessellation: 32, faceUV: BARREL_UVS };
const TOWER = { diameter: 4, height: 9, tessellation: 40 };

/**
 * `options` apply to the whole material, and `surface` holds Babylon's PBR properties. `view` is the camera's x and z,
 * followed by the point to look at. Ordinary textures are either tiled `repeats` times along u and v, or baked for the
 * prop's mesh at `bakedSize` pixels.
 */
export const PROPS = {
  ground: {
    create: (scene) => [CreateGround("ground", { width: 400, height: 400 }, scene)],
    layers: [{ asset: "meadow-tufts", mapping: "world", scale: 2, tint: [0.9, 1.15, 0.95], ...NATURAL }],
    repeats: [200, 200],
    isHexTiled: true,
    view: [0, -5, 0, 2.6, 10],
  },
  road: {
    create: createRoad,
    layers: [{ asset: "paving", mapping: "uv", scale: 1.5, tint: 1.25, bump: 0.6 }],
    repeats: [1 / 1.5, 1 / 1.5],
    view: [0, 0, 2, 0, 4],
  },
  house: {
    create: (scene) => [at(unwrap(CreateBox("house", { width: 7, height: 3, depth: 5 }, scene)), -5.5, 1.5, 10)],
    layers: [{ asset: "brick", mapping: "triplanar", scale: 1.3, tint: [1.45, 0.95, 0.8], bump: -0.3, variation: 0.5 }],
    options: { space: "object" },
    repeats: [1 / 1.3, 1 / 1.3],
    view: [-0.5, 5, -4, 2, 9],
  },
  roof: {
    create: createRoof,
    layers: [{ asset: "planks", mapping: "triplanar", scale: 1.8, tint: [0.8, 1, 1.1], bump: 0.4 }],
    options: { space: "object" },
    repeats: [1 / 1.8, 1 / 1.8],
  },
  tower: {
    create: (scene) => [at(CreateCylinder("tower", TOWER, scene), 7.5, 4.5, 14, Math.PI / 2)],
    layers: [
      {
        asset: "stone-wall",
        mapping: "uv",
        scale: [2.5 / (4 * Math.PI), 2.5 / 9],
        wrap: [1, 0],
        bump: 1,
        variation: 0.5,
      },
    ],
    repeats: [5, 3.6],
    view: [6.5, 8, 7.5, 2.5, 14],
  },
  boulders: {
    create: createBoulders,
    layers: [{ asset: "rock-boulder", mapping: "triplanar", scale: 1.5, ...NATURAL }],
    options: { space: "object", perInstance: true },
    repeats: [3, 1.5],
    view: [3, 0.5, 4.8, 0.6, 4],
  },
  crates: {
    create: createCrates,
    layers: [{ asset: "planks", mapping: "uv", scale: 2.2, tint: [1.2, 1.45, 1.4], bump: 0.4, variation: 0.6 }],
    options: { perInstance: true },
    repeats: [1 / 2.2, 1 / 2.2],
    view: [-1.6, 2.2, -3, 0.8, 5],
  },
  barrel: {
    create: (scene) => [at(CreateCylinder("barrel", BARREL, scene), -1.4, 0.475, 6)],
    layers: [
      { asset: "rusty-paint-spots", scale: 1, tint: [0.5, 0.62, 0.7], bump: 0.2, roughness: 0.6 },
      {
        asset: "rust-pitted",
        scale: 1,
        bump: 0.6,
        softness: 0.7,
        rule: { noise: { size: 0.35, cover: 0.45 }, patchSize: 0.04 },
      },
    ],
    options: { space: "object" },
    bakedSize: [1024, 1024],
    view: [-0.7, 4.5, -1.4, 0.5, 6],
  },
  fence: {
    create: createFence,
    layers: [{ asset: "chain-link", mapping: "uv", scale: 1.2, tint: 1.3 }],
    // Without an environment to reflect, a pure metal would be black.
    // Blending draws wires that are thinner than a pixel more smoothly than an alpha test does.
    surface: {
      metallic: 0.3,
      backFaceCulling: false,
      twoSidedLighting: true,
      transparencyMode: Material.MATERIAL_ALPHABLEND,
    },
    repeats: [1 / 1.2, 1 / 1.2],
    view: [5.6, -4.7, 6.2, 0.7, -2.5],
  },
  posts: {
    create: createPosts,
    layers: [{ asset: "rust-pitted", mapping: "triplanar", scale: 1 }],
    repeats: [0.2, 2],
  },
  yard: {
    create: (scene) => [
      at(CreateGround("yard", { width: YARD.width, height: YARD.depth }, scene), YARD.x, 0.01, YARD.z),
    ],
    layers: [
      { asset: "cracked-mud", mapping: "world", scale: 1.5, tint: 0.55, bump: 0.5 },
      { asset: "fallen-leaves", mapping: "world", scale: 1.8, tint: [0.95, 0.72, 0.42], bump: 0.5 },
    ],
    repeats: [YARD.width / 1.8, YARD.depth / 1.8],
    view: [7, -3, 7, 0, -0.5],
  },
  lava: {
    create: (scene) => [
      at(CreateCylinder("lava", { diameter: 3, height: 0.06, tessellation: 32 }, scene), -5.5, 0.03, 0.5),
    ],
    layers: [{ asset: "lava", mapping: "triplanar", scale: 3 }],
    surface: { emissiveColor: Color3.White() },
    repeats: [1, 1],
    view: [-3.5, -2, -5.5, 0, 0.5],
  },
  planet: {
    create: createPlanet,
    layers: [
      { asset: "sand-ripples", scale: 20, tint: [0.2, 0.6, 1.1], contrast: 0.4, bump: 0 },
      {
        asset: "meadow-tufts",
        scale: 14,
        tint: [0.8, 1.25, 0.8],
        softness: 0.3,
        rule: { height: [8.76, Infinity], heightBlend: 0.05 },
      },
      {
        asset: "cliff",
        scale: 8,
        softness: 0.5,
        rule: { height: [8.76, Infinity], heightBlend: 0.05, slope: [0.3, Infinity] },
      },
      { asset: "snow-crust", scale: 10, softness: 0.5, rule: { height: [9.15, Infinity], heightBlend: 0.1 } },
    ],
    options: { space: "object", up: "radial" },
    bakedSize: [1024, 512],
    view: [-2, 45, -2, 24, 70],
  },
};
