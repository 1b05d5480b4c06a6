// glTF files of a square that fills a stage's view, oriented like the stage's ground.
const ATTRIBUTES = {
  POSITION: [0, 0, 1, -1, 0, 1, -1, 0, 0, 0, 0, 0],
  NORMAL: [0, 1, 0, 0, 1, 0, 0, 1, 0, 0, 1, 0],
  TEXCOORD_0: [0, 0, 1, 0, 1, 1, 0, 1],
  TEXCOORD_1: [1, 0, 1, 1, 0, 1, 0, 0],
  TEXCOORD_2: [1, 0, 0, 0, 0, 1, 1, 1],
};
const CORNERS = [0, 2, 1, 0, 3, 2];

/** One square for each material. Texture `i` shows `images[i]`. */
export function squareModel({ materials, images, assets, animations }) {
  const arrays = Object.values(ATTRIBUTES).map((values) => {
    const size = values.length / 4;
    return Float32Array.from(CORNERS.flatMap((corner) => values.slice(size * corner, size * (corner + 1))));
  });
  const attributes = Object.fromEntries(Object.keys(ATTRIBUTES).map((name, index) => [name, index]));
  return JSON.stringify({
    asset: { version: "2.0" },
    extensionsUsed: ["KHR_materials_unlit", "KHR_texture_transform", ...(assets ? ["EXT_gabor_noise"] : [])],
    extensions: assets && { EXT_gabor_noise: { assets } },
    scene: 0,
    scenes: [{ nodes: [0] }],
    nodes: [{ mesh: 0 }],
    meshes: [{ primitives: materials.map((_, material) => ({ attributes, material })) }],
    buffers: arrays.map(({ buffer, byteLength }) => ({
      byteLength,
      uri: `data:application/octet-stream;base64,${Buffer.from(buffer).toString("base64")}`,
    })),
    bufferViews: arrays.map(({ byteLength }, buffer) => ({ buffer, byteLength })),
    accessors: arrays.map(({ length }, bufferView) => ({
      bufferView,
      componentType: 5126,
      count: CORNERS.length,
      type: `VEC${length / CORNERS.length}`,
      ...(bufferView === 0 && { min: [-1, 0, 0], max: [0, 0, 1] }),
    })),
    images: images.map((uri) => ({ uri })),
    textures: images.map((_, source) => ({ source })),
    materials,
    animations,
  });
}
