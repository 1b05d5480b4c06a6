// The sources that assets/*.gabor.json are fitted from. `maps` are paths in the folder of photos, `from` is the GitHub
// repository that the images were copied from, `isTurned` rotates the photo by 90°, and `options` go to
// `loadGaborAsync`.
const CC0 = "CC0-1.0";
const OPEN_STREET_MAP = {
  source: "OpenStreetMap Texture Library contributor",
  licence: "Public domain / CC0-1.0",
  from: "tordanik/OSM2World-default-style",
};
const MAREK = { ...OPEN_STREET_MAP, source: `${OPEN_STREET_MAP.source} (Marek, by file name)` };

const polyHaven = (id, from) => ({
  source: `Poly Haven ${id}`,
  licence: `${CC0} (inferred: Poly Haven file name; the hosting repo gives no credit)`,
  from,
});
const photo = (file) => ({ albedo: `photos/${file}` });
const material = (folder, more = {}) => {
  const files = { albedo: "albedo", normal: "normal", roughness: "roughness", ...more };
  return Object.fromEntries(
    Object.entries(files).flatMap(([map, file]) => (file ? [[map, `materials/${folder}/${file}.jpg`]] : [])),
  );
};

/** Assets that were released as noise without shapes. Programs rely on their look, so they are never fitted again. */
export const RELEASED = {
  sand: { maps: material("sand-ripples"), ...polyHaven("aerial_beach_01", "PierreEVEN/ThreeFlightSimulator") },
  grass: {
    maps: material("grass", { height: "height", occlusion: "ao" }),
    source: "ambientCG Grass001 (scan or procedural: not verified)",
    licence: `${CC0} (inferred: credited to ambientCG, whose assets are CC0)`,
    from: "pmndrs/market-assets",
  },
  meadow: { maps: photo("grass-dry.jpg"), ...MAREK },
  rock: {
    maps: photo("rock-boulder.webp"),
    ...polyHaven("rock_boulder_dry, re-encoded to WebP by the hosting repo", "danielesteban/unsatisfactory"),
  },
  snow: {
    maps: photo("snow-smooth.jpg"),
    source: "ambientCG Snow006 (scan or procedural: not verified)",
    licence: CC0,
    from: OPEN_STREET_MAP.from,
  },
  asphalt: { maps: photo("asphalt-coarse.jpg"), ...MAREK },
  plaster: { maps: photo("plaster-white.png"), ...OPEN_STREET_MAP },
  wood: {
    maps: photo("wood-dark.jpg"),
    source: "Poly Haven wood_table_worn",
    licence: CC0,
    from: "RobotLocomotion/models",
  },
  bark: {
    maps: photo("bark-willow.jpg"),
    source: "Poly Haven bark_willow_02",
    licence: CC0,
    from: "dgreenheck/ez-tree",
  },
  leather: { maps: photo("leather-pale.jpg"), ...polyHaven("leather_white", "Mhi-racle/furnicraft") },
  denim: { maps: photo("denim-blue.jpg"), ...polyHaven("denmin_fabric_02", "Mhi-racle/furnicraft") },
  canvas: {
    maps: photo("canvas-gray.png"),
    source: "Poly Haven fabric_pattern_07, modified by SentientTurtle",
    licence: CC0,
    from: "SentientTurtle/RBXLX2VMF",
  },
  rust: { maps: material("rust-coarse"), ...polyHaven("rust_coarse_01", "danielesteban/unsatisfactory") },
  "rusty-paint": {
    maps: photo("rust-spots.png"),
    source: "Poly Haven rusty_metal_02, modified by SentientTurtle",
    licence: CC0,
    from: "SentientTurtle/RBXLX2VMF",
  },
  metal: {
    maps: photo("metal-brushed.jpg"),
    source: "ambientCG Metal009 (procedural, not a photo)",
    licence: CC0,
    from: "skylerluk/skyler-website",
  },
  rubber: { maps: photo("rubber-track.jpg"), ...polyHaven("rubberized_track", "shaiyon/shaiyonV2") },
};

const ambientCg = (id, from) => ({
  source: `ambientCG ${id}`,
  licence: `${CC0} (inferred from the file name; the hosting repo names the site, not the asset)`,
  from,
});

export const LIBRARY = {
  pebbles: {
    maps: material("pebbles"),
    source: "Poly Haven dry_river_pebbles",
    licence: CC0,
    from: "shenghaoc/rowplay",
  },
  gravel: { maps: { albedo: "ground/gravel-001.jpg" }, ...ambientCg("Gravel001", "jbdevprimary/otter-river-rush") },
  "cracked-mud": {
    maps: { albedo: "ground/mud-cracked.jpg" },
    ...polyHaven("mud_cracked_dry_03", "tcoppex/webgpu-marchingcubes"),
  },
  leaves: {
    maps: material("leaves", { roughness: "arm", occlusion: "arm" }),
    ...polyHaven("leaves_forest_ground", "teddyld/threejs-journey"),
  },
  cliff: {
    maps: material("rock", { height: "height", occlusion: "ao" }),
    ...ambientCg("Rock024", "jbdevprimary/otter-river-rush"),
  },
  "metal-tiles": {
    maps: material("metal-tiles", { occlusion: "ao", metalness: "metalness" }),
    source: "3dtextures.me Metal_Tiles_003",
    licence: `${CC0} (inferred from the file names)`,
    from: "tamani-coding/threejs-texture-maps",
  },
  lava: {
    maps: material("lava", { normal: undefined, height: "height", occlusion: "ao", emission: "emission" }),
    source: "ShareTextures Lava_01, with an albedo made from its occlusion and emission",
    licence: CC0,
    from: "jo12bar/vulkan-tutorial-rs",
  },
  "chain-link": {
    maps: {
      ...material("chain-link", { roughness: "arm" }),
      metalness: "materials/chain-link/arm.jpg",
      opacity: "materials/chain-link/opacity.png",
    },
    source: "ambientCG Fence006, with an albedo made from its roughness and an opacity made from its height",
    licence: CC0,
    from: OPEN_STREET_MAP.from,
  },
  "fallen-leaves": {
    maps: { albedo: "materials/leaf-cover/albedo.png", opacity: "materials/leaf-cover/albedo.png" },
    source: "CC0Textures leaves (id not stated), with an opacity made from its brightness",
    licence: CC0,
    from: "Zylann/godot_hterrain_demo",
  },
  cobbles: { maps: { albedo: "photos-structured/cobbles.jpg" }, ...MAREK },
  paving: { maps: { albedo: "built/setts-512.jpg" }, ...polyHaven("cobblestone_floor_03", "shenghaoc/rowplay") },
  planks: { maps: { albedo: "built/deck.jpg" }, ...polyHaven("wood_floor_deck", "Mhi-racle/furnicraft") },
  brick: {
    maps: { albedo: "photos-structured/brick-gray.png" },
    isTurned: true,
    source: "CC0Textures Bricks25, edited by scikit-image",
    licence: CC0,
    from: "scikit-image/scikit-image",
  },
  "stone-wall": {
    maps: { albedo: "built/ashlar.jpg" },
    source: "ambientCG Bricks008",
    licence: CC0,
    from: OPEN_STREET_MAP.from,
  },
  "sand-ripples": RELEASED.sand,
  "grass-blades": RELEASED.grass,
  "meadow-tufts": RELEASED.meadow,
  "rock-boulder": RELEASED.rock,
  "snow-crust": RELEASED.snow,
  "bark-willow": RELEASED.bark,
  "rust-pitted": RELEASED.rust,
  "rusty-paint-spots": RELEASED["rusty-paint"],
  ...RELEASED,
};
