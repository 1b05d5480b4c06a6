import fc from "fast-check";
import { parseFileName } from "../../src/import/sets/file-name.js";
import { groupFiles } from "../../src/import/sets/group.js";

const group = (paths) => groupFiles(paths.map(parseFileName));
const named = (pattern, words) => words.split(" ").map((word) => pattern.replace("*", word));

test.each([
  // The name; the files' pattern; the words of albedo, normal, roughness, height and occlusion; those left out.
  [
    "rough_plaster_03",
    "textures/rough_plaster_03_*_4k.jpg",
    "diff nor_gl rough disp ao",
    "nor_dx arm rough_ao bump spec metal",
  ],
  ["rusty_metal", "rusty_metal_*_1k.png", "diff nor_dx arm disp arm", ""],
  ["blue_metal", "blue_metal_*_2k.png", "col nor_gl rough - ao", "metal"],
  [
    "Metal032",
    "Metal032_2K-PNG_*.png",
    "Color NormalGL Roughness Displacement AmbientOcclusion",
    "NormalDX Metalness Opacity",
  ],
  [
    "vb2kdjl",
    "Cliff/vb2kdjl_4K_*.jpg",
    "Albedo Normal Roughness Displacement AO",
    "Gloss Cavity Bump Specular Preview Fuzz",
  ],
  ["Mossy_Rock_vb2", "T_Mossy_Rock_vb2_2K_*.png", "B N ORD ORD ORD", ""],
  ["Wall", "Wall_*.png", "BaseColor Normal_OpenGL Roughness Height Mixed_AO", "Normal Metallic Emissive"],
  ["wall", "wall-*.TGA", "base-color normal glossiness height ambient-occlusion", "specular"],
  ["Old Wall", "Old Wall *.tif", "diffuse NORMAL-MAP Smoothness HeightMap Occlusion", ""],
  ["Crate_low", "Crate_low_*.1001.png", "BaseColor Normal OcclusionRoughnessMetallic - OcclusionRoughnessMetallic", ""],
  ["Ground", "Ground_*.png", "BaseMap Normal MaskMap Height MaskMap", ""],
  ["Ground", "Ground*.png", "AlbedoTransparency Normal MetallicSmoothness - -", "Emission"],
  ["Rock_01", "T_Rock_01_*.TGA", "D N R H AO", "M"],
  ["Rock", "T_Rock_*.png", "BC N ORM - ORM", ""],
  ["GroundDirt003", "GroundDirt003_*_3K.jpg", "COL_VAR1 NRM GLOSS DISP AO", "COL_VAR2 REFL"],
  ["Tiles01", "Tiles01_*_2K_METALNESS.png", "COL NRM ROUGHNESS DISP16 AO", "METALNESS"],
  ["slate", "slate/*_1024x1024.png", "albedo normal roughness height ao", ""],
  ["moss", "*_moss.png", "albedo normal roughness height ao", ""],
  ["Песок", "Песок_*.png", "ALBEDO NORMAL ROUGHNESS - -", ""],
  ["Bark02", "downloads/Bark02_1K-JPG.zip/textures/*.jpg", "color normal - - -", ""],
])("%s, from %s", (name, pattern, taken, left) => {
  const paths = named(pattern, taken);
  const maps = ["albedo", "normal", "roughness", "height", "occlusion"].map((map, i) => [map, paths[i]]);
  const wanted = Object.fromEntries(maps.filter((_, i) => taken.split(" ")[i] !== "-"));
  const others = left ? named(pattern, left) : [];
  const { sets, photos, problems } = group([...new Set(Object.values(wanted)), ...others]);
  expect([sets.map((set) => [set.name, set.maps]), photos, problems]).toEqual([[[name, wanted]], [], []]);
  expect(sets[0].skipped.map(({ file }) => file)).toEqual(expect.arrayContaining(others));
});

test("it says why a file is left out, and how packed ones are read", () => {
  const [set] = group([
    "oak_diff.png",
    "oak_diff.jpg",
    "oak_arm.png",
    "oak_opacity.png",
    "oak.png",
    "oak_nor_dx.png",
    "thumb.png",
  ]).sets;
  expect(Object.fromEntries(set.skipped.map(({ file, reason }) => [file, reason]))).toEqual({
    "oak_diff.jpg": expect.stringMatching(/another file is the albedo.*pass it/),
    "oak_arm.png": expect.stringContaining("metalness"),
    "oak_opacity.png": expect.stringContaining("opacity"),
    "oak.png": expect.stringContaining("preview"),
    "thumb.png": expect.stringContaining("preview"),
  });
  expect(set).toMatchObject({
    readings: { occlusion: { channel: "r" }, roughness: { channel: "g" } },
  });
});

test("materials are kept apart by name and folder, and sizes of one are not", () => {
  const paths = ["x/a", "x/b", "y/a"].flatMap((base) => named(`${base}_*.jpg`, "diff_1k nor_1k diff_2k nor_2k nor_8k"));
  expect(group(paths).sets.map(({ maps }) => maps)).toEqual(
    ["x/a", "x/b", "y/a"].map((base) => ({ albedo: `${base}_diff_2k.jpg`, normal: `${base}_nor_2k.jpg` })),
  );
});

test("an image without a word is the colour of the maps named after it, or beside it", () => {
  for (const paths of [
    ["brick.png", "brick_n.png"],
    ["brick.png", "normal.png"],
  ])
    expect(group(paths).sets).toMatchObject([{ name: "brick", maps: { albedo: paths[0], normal: paths[1] } }]);
});

test("photos stay photos, and maps without a colour are named", () => {
  const paths = [
    "IMG_0001.jpg",
    "rough-sand.jpg",
    "rust_metal.jpg",
    "wall_height.jpg",
    ...named("tile_*.jpg", "a b c d e g h n"),
  ];
  expect(group(paths)).toEqual({ sets: [], photos: expect.arrayContaining(paths), problems: [] });
  expect(group(["x_normal.png", "x_rough.png"]).problems).toEqual([
    { file: "x_normal.png", reason: expect.stringMatching(/no colour map is among x_normal.png, x_rough.png: pass/) },
  ]);
});

test("whatever the names, every file is accounted for (seed 13)", () => {
  const word = fc.constantFrom(
    "",
    "a",
    "N",
    "diff",
    "normal",
    "rough",
    "ao",
    "2K",
    "01",
    "T",
    "preview",
    "map",
    "é",
    "metal",
    "..",
  );
  const path = fc
    .tuple(fc.array(word, { maxLength: 4 }), fc.constantFrom("_", "", " ", "/"))
    .map(([words, by]) => `${words.join(by)}.png`);
  const property = fc.property(fc.uniqueArray(path, { maxLength: 8 }), (paths) => {
    const { sets, photos, problems } = group(paths);
    const seen = [
      ...photos,
      ...sets.flatMap(({ maps, skipped }) => [...Object.values(maps), ...skipped.map(({ file }) => file)]),
    ];
    const isNamed = (each) =>
      seen.includes(each) || problems.some(({ reason }) => reason.includes(each.split("/").at(-1)));
    expect(paths.filter((each) => !isNamed(each))).toEqual([]);
    expect(sets.filter(({ name }) => !name)).toEqual([]);
  });
  fc.assert(property, { seed: 13, numRuns: 2000 });
});
