import fc from "fast-check";
import { parseFileName } from "../../src/import/sets/file-name.js";
import { groupFiles } from "../../src/import/sets/group.js";

const group = (paths) => groupFiles(paths.map(parseFileName));
const named = (pattern, words) => words.split(" ").map((word) => pattern.replace("*", word));

test.each([
  // Each row has: the material's name; the pattern of its file names; the words that replace `*` for albedo, normal,
  // roughness, height, occlusion, metalness, emission and opacity; and the words of files that must be skipped.
  [
    "rough_plaster_03",
    "textures/rough_plaster_03_*_4k.jpg",
    "diff nor_gl rough disp ao metal",
    "nor_dx arm rough_ao bump spec",
  ],
  ["rusty_metal", "rusty_metal_*_1k.png", "diff nor_dx arm disp arm arm", ""],
  ["blue_metal", "blue_metal_*_2k.png", "col nor_gl rough - ao metal", ""],
  [
    "Metal032",
    "Metal032_2K-PNG_*.png",
    "Color NormalGL Roughness Displacement AmbientOcclusion Metalness - Opacity",
    "NormalDX",
  ],
  [
    "vb2kdjl",
    "Cliff/vb2kdjl_4K_*.jpg",
    "Albedo Normal Roughness Displacement AO",
    "Gloss Cavity Bump Specular Preview Fuzz",
  ],
  ["Mossy_Rock_vb2", "T_Mossy_Rock_vb2_2K_*.png", "B N ORD ORD ORD", ""],
  ["Wall", "Wall_*.png", "BaseColor Normal_OpenGL Roughness Height Mixed_AO Metallic Emissive", "Normal"],
  ["wall", "wall-*.TGA", "base-color normal glossiness height ambient-occlusion", "specular"],
  ["Old Wall", "Old Wall *.tif", "diffuse NORMAL-MAP Smoothness HeightMap Occlusion", ""],
  [
    "Crate_low",
    "Crate_low_*.1001.png",
    "BaseColor Normal OcclusionRoughnessMetallic - OcclusionRoughnessMetallic OcclusionRoughnessMetallic",
    "",
  ],
  ["Ground", "Ground_*.png", "BaseMap Normal MaskMap Height MaskMap MaskMap", ""],
  ["Ground", "Ground*.png", "AlbedoTransparency Normal MetallicSmoothness - - MetallicSmoothness Emission", ""],
  ["Rock_01", "T_Rock_01_*.TGA", "D N R H AO M", ""],
  ["Rock", "T_Rock_*.png", "BC N ORM - ORM ORM", ""],
  ["GroundDirt003", "GroundDirt003_*_3K.jpg", "COL_VAR1 NRM GLOSS DISP AO", "REFL"],
  ["Tiles01", "Tiles01_*_2K_METALNESS.png", "COL NRM ROUGHNESS DISP16 AO METALNESS", ""],
  ["slate", "slate/*_1024x1024.png", "albedo normal roughness height ao", ""],
  ["moss", "*_moss.png", "albedo normal roughness height ao", ""],
  ["Песок", "Песок_*.png", "ALBEDO NORMAL ROUGHNESS - -", ""],
  ["Bark02", "downloads/Bark02_1K-JPG.zip/textures/*.jpg", "color normal - - -", ""],
])("%s, from %s", (name, pattern, taken, left) => {
  const paths = named(pattern, taken);
  const maps = ["albedo", "normal", "roughness", "height", "occlusion", "metalness", "emission", "opacity"].map(
    (map, i) => [map, paths[i]],
  );
  const wanted = Object.fromEntries(maps.filter((_, i) => (taken.split(" ")[i] ?? "-") !== "-"));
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
    "oak_cavity.png",
    "oak.png",
    "oak_nor_dx.png",
    "thumb.png",
  ]).sets;
  expect(Object.fromEntries(set.skipped.map(({ file, reason }) => [file, reason]))).toEqual({
    "oak_diff.jpg": expect.stringMatching(/another file is the albedo.*pass it/),
    "oak_cavity.png": expect.stringContaining("cavity"),
    "oak.png": expect.stringContaining("preview"),
    "thumb.png": expect.stringContaining("preview"),
  });
  expect(set).toMatchObject({
    readings: { occlusion: { channel: "r" }, roughness: { channel: "g" }, metalness: { channel: "b" } },
  });
});

const MAP_ORDER = ["albedo", "normal", "roughness", "height", "occlusion"];
/** Groups the paths into sets, each as its name and then its files in `MAP_ORDER`. No file may be left over. */
function setsOf(paths) {
  const { sets, photos, problems } = group(paths);
  expect([photos, problems]).toEqual([[], []]);
  return sets.map(({ name, maps }) => [name, ...MAP_ORDER.flatMap((map) => maps[map] ?? [])]);
}

test.each([
  ["grass_*.png", "alb_ht nrm_rgh"],
  ["grass_*.png", "albedo_bump normal_roughness"],
  ["grass_packed_2k/packed_*.png", "albedo_height normal_roughness", "grass_packed"],
  ["grass-*-packed.png", "diff-disp nor-gl-rough"],
  ["grass*.tga", "AlbedoHeight NormalRoughness"],
  ["grass *.png", "BASE_COLOR_HEIGHT NORMAL_ROUGHNESS"],
  ["grass.*.1k.png", "col.ht nrm.rough"],
  ["T_grass_*.png", "AH NR"],
  ["grass/*.png", "albedo_bump normal_roughness"],
])("%s with %s is one material packed for a terrain", (pattern, words, name = "grass") => {
  const [color, normal] = named(pattern, words);
  expect(setsOf([color, normal])).toEqual([[name, color, normal, normal, color]]);
  expect(group([color, normal]).sets[0].readings).toMatchObject({
    height: { channel: "a", smooth: false },
    roughness: { channel: "a", smooth: false },
  });
});

test("the name of a material may hold the word of any map, anywhere", () => {
  const words =
    "Rough Metal Metallic Normal Height Gloss Smooth Color Base Specular Mixed Ambient Bump Depth AO Diffuse";
  for (const word of words.split(" "))
    for (const name of [word, `Plaster_${word}`, `Plaster${word}`, `${word}_Plaster`, `Old_${word}_Plaster_02`])
      for (const maps of ["BaseColor Normal Roughness Height AO", "color nor_gl gloss depth occlusion"]) {
        const paths = named(`${name}_*.png`, maps);
        expect(setsOf(paths)).toEqual([[name, ...paths]]);
      }
});

test("such names are understood beside a shorter one, after the map's word, and as the colour's whole name", () => {
  const [short, long] = ["Plaster", "Plaster_Rough"].map((name) => named(`${name}_*.png`, "Color Normal Roughness AO"));
  expect(setsOf([...short, ...long])).toEqual([
    ["Plaster", ...short],
    ["Plaster_Rough", ...long],
  ]);
  for (const [name, paths] of [
    ["rusty_metal", named("*_rusty_metal.png", "albedo normal roughness")],
    ["Plaster_Rough", named("Plaster_Rough*.png", " _Normal _AO")],
    ["tile_a", ["tile_a.png", "tile_a_normal.png"]],
    ["sand", ["sand.png", "sand_depth.png"]],
  ])
    expect(setsOf(paths)).toEqual([[name, ...paths]]);
});

test.each([
  ["coll1 coll2", "1 2"],
  ["col_1 col_02 col_10", "1 2 10"],
  ["COL_VAR1 COL_VAR2", "1 2"],
  ["diffA diffB diffE", "a b e"],
  ["BaseColor_Dark_Red BaseColor_Tan", "dark_red tan"],
  ["blue_col red_col", "blue red"],
])("the colours %s are materials that share their other maps", (words, labels) => {
  const [colors, shared] = [words, "nor_gl rough"].map((each) => named("leather_*_1k.png", each));
  expect(setsOf([...colors, ...shared])).toEqual(
    labels.split(" ").map((label, i) => [`leather_${label}`, colors[i], ...shared]),
  );
});

test("a variant takes the maps with its own label first, and a bit depth is no label", () => {
  for (const [first, second] of ["12", "AB"])
    expect(setsOf(named("x_*.png", `diff${first} diff${second} nor${second} nor ao`))).toEqual([
      [`x_${first.toLowerCase()}`, `x_diff${first}.png`, "x_nor.png", "x_ao.png"],
      [`x_${second.toLowerCase()}`, `x_diff${second}.png`, `x_nor${second}.png`, "x_ao.png"],
    ]);
  expect(setsOf(named("x_*.png", "col_16bit col_8bit col_LOD1 nor"))).toHaveLength(1);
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
    {
      file: "x_normal.png",
      reason: expect.stringMatching(/no colour map is among x_normal.png, x_rough.png: .*pass the colour map/),
    },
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
