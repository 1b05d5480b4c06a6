// Small game levels for the tests, as glTF files with their buffers in data URIs.

/** A horizontal rectangle with a corner at `[x, z]`, and UVs from `[u0, v0]` to `[u1, v1]`. */
export function quad([x, z], [width, depth], [u0, v0, u1, v1], y = 0) {
  return {
    positions: [x, y, z, x + width, y, z, x + width, y, z + depth, x, y, z + depth],
    uvs: [u0, v0, u1, v0, u1, v1, u0, v1],
    indices: [0, 2, 1, 0, 3, 2],
  };
}

/** A floor on which the texture repeats `tiles` times along each side. */
export const floor = (tiles = 7.5) => quad([0, 0], [tiles, tiles], [0, 0, tiles, tiles]);

/** An upright prism. The texture repeats `around` times round it and `up` times along its height. */
export function column(around, up, sides = 12) {
  const [surface, radius] = [{ positions: [], uvs: [], indices: [] }, around / 2 / Math.PI];
  for (let i = 0; i <= sides; i++) {
    const [x, z] = [Math.cos, Math.sin].map((wave) => 20 + radius * wave((2 * Math.PI * (i % sides)) / sides));
    surface.positions.push(x, 0, z, x, up, z);
    surface.uvs.push((around * i) / sides, 0, (around * i) / sides, up);
    if (i < sides) surface.indices.push(...[0, 1, 2, 2, 1, 3].map((corner) => 2 * i + corner));
  }
  return surface;
}

/**
 * Builds a level's glTF. Each part is a surface with a `material`, and may set glTF fields through `primitive` and
 * `nodes`.
 */
export function levelOf({ parts, materials, images, ...rest }) {
  const json = {
    asset: { version: "2.0" },
    buffers: [],
    bufferViews: [],
    accessors: [],
    nodes: [],
    materials,
    ...rest,
  };
  const add = (array, size, more) => {
    const uri = `data:application/octet-stream;base64,${Buffer.from(array.buffer).toString("base64")}`;
    const buffer = json.buffers.push({ uri, byteLength: array.byteLength }) - 1;
    json.bufferViews.push({ buffer, byteLength: array.byteLength, target: size > 1 ? 34962 : 34963 });
    const [componentType, type] = size > 1 ? [5126, `VEC${size}`] : [5123, "SCALAR"];
    return json.accessors.push({ bufferView: buffer, componentType, type, count: array.length / size, ...more }) - 1;
  };
  json.meshes = parts.map(({ positions, uvs, uvs1, indices, material = 0, primitive, nodes = [{}] }, mesh) => {
    const points = Float32Array.from(positions);
    const [min, max] = [Math.min, Math.max].map((end) =>
      [0, 1, 2].map((axis) => end(...points.filter((_, i) => i % 3 === axis))),
    );
    const attributes = {
      POSITION: add(points, 3, { min, max }),
      TEXCOORD_0: add(Float32Array.from(uvs), 2),
      ...(uvs1 && { TEXCOORD_1: add(Float32Array.from(uvs1), 2) }),
    };
    json.nodes.push(...nodes.map((node) => ({ ...node, mesh })));
    return { primitives: [{ attributes, indices: add(Uint16Array.from(indices), 1), material, ...primitive }] };
  });
  const textures = rest.textures ?? images.map((_, source) => ({ source }));
  const uriOf = (image) => (typeof image === "string" ? image : `data:image/png;base64,${image.toString("base64")}`);
  return {
    ...json,
    scene: 0,
    scenes: [{ nodes: [...json.nodes.keys()] }],
    textures,
    images: images.map((image) => ({ uri: uriOf(image) })),
  };
}

export const textured = (name, index, { pbr, ...more } = {}) => ({
  name,
  pbrMetallicRoughness: { baseColorTexture: { index }, ...pbr },
  ...more,
});
