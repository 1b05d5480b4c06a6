import { readFileSync } from "node:fs";
import sharp from "sharp";
import { analyze, createSampler, parseGabor } from "../../src/core.js";
import { paint } from "../analysis/textures.js";
import { onBothApis } from "../babylon/on-both-apis.js";
import { glowingMetalMaps } from "../support/shapes.js";
import { describeShared, sharedPath } from "../support/shared.js";

const SIDE = 48;
const plain = ({ width, height, data }) => ({ width, height, data: [...data] });
const SHAPES = analyze(glowingMetalMaps(96), { structure: true });

/** The asset's maps as the CPU draws them, magnified so that textures made from them lose no detail. */
function imagesOf(options) {
  const { asset, ...rest } = options;
  const { sample } = createSampler(asset, { ...rest, bump: undefined, mode: "cached" });
  const at = (x, y) => sample(((x + 0.5) * asset.size[0]) / SIDE, ((y + 0.5) * asset.size[1]) / SIDE);
  const image = (map) =>
    plain(paint(SIDE, SIDE, (x, y) => [0, 1, 2].map((c) => 255 * (at(x, y)[map][c] ?? at(x, y)[map]))));
  const maps = ["roughness", "occlusion", "metalness", "emission"];
  return { albedo: image("color"), ...Object.fromEntries(maps.map((map) => [map, image(map)])) };
}

onBothApis(
  (run, api) => {
    describe.each(["shapes", "noise"])("metalness and emission of %s", (kind) => {
      const options = { asset: SHAPES, scale: 4, bump: 0, structure: kind === "shapes" };
      const images = imagesOf(options);

      test.each(["a loader's PBRMaterial", "terrain", "OpenPBRMaterial", "StandardMaterial"])(
        "light a %s as textures of the CPU's do",
        async (host) => {
          const levels = await run(
            async (lib, engine, inputs) => lib.difference(...(await lib.drawTwins(engine, ...inputs))),
            [host, options, images, SIDE],
          );
          expect(levels).toBeLessThan(1.5);
        },
      );

      test("come out of the block, and a lit GaborMaterial glows", async () => {
        const found = await run(
          async (lib, engine, [{ asset, ...options }, images]) => {
            const { scene, ground } = lib.createStage(engine, { width: images.emission.width });
            const shown = async (material) => ((ground.material = material), lib.capture(scene));
            const [block, merger] = [new lib.GaborBlock("b", asset, options), new lib.ColorMergerBlock("grey")];
            const emission = await shown(lib.showing(new lib.GaborBlock("b", asset, options).emission, scene));
            for (const part of "rgb") block.metalness.connectTo(merger[part]);
            const metalness = await shown(lib.showing(merger.rgb, scene));
            const dark = { ...options, mode: "cached", tint: 0, lit: true };
            const glow = await shown(new lib.GaborMaterial("m", asset, scene, dark));
            return [
              lib.difference(emission, images.emission),
              lib.difference(metalness, images.metalness),
              lib.difference(glow, images.emission),
            ];
          },
          [options, images],
        );
        expect(found).toEqual(Array(3).fill(expect.toBeNear(0, 0.4)));
      });
    });

    if (api !== "webgl2") return;

    test("a material file gives the same picture, and hides the glow from readers that lack its map", async () => {
      const { levels, file } = await run(async (lib, engine, asset) => {
        const { scene, ground } = lib.createStage(engine, { width: 32 });
        lib.addSun(scene);
        ground.material = lib.matte(scene, { metallic: 0.8, emissiveColor: new lib.Color3(1, 0.5, 1) });
        new lib.GaborMaterialPlugin(ground.material, { asset });
        const [before, text] = [await lib.capture(scene), await lib.saveGaborMaterialAsync(ground.material)];
        ground.material = await lib.loadGaborMaterialAsync(new Blob([text]), scene);
        return { levels: lib.difference(await lib.capture(scene), before), file: JSON.parse(text) };
      }, SHAPES);
      expect(levels).toBe(0);
      expect([file.surface, file.mapped]).toEqual([
        { metallic: 0, roughness: 1 },
        { metallic: 0.8, emissive: [1, 0.5, 1] },
      ]);
    });

    describeShared("under an environment light, against the download's own maps", () =>
      test.each([
        ["metal-tiles", ["albedo", "normal", "roughness", "ao", "metalness"]],
        ["lava", ["albedo", "roughness", "ao", "emission"]],
      ])("the library's %s has the same mean", async (name, files) => {
        const images = {};
        for (const file of files) {
          const picture = sharp(sharedPath(`materials/${name}/${file}.jpg`)).resize(256, 256, { kernel: "linear" });
          const data = await picture.toColourspace("srgb").ensureAlpha().raw().toBuffer();
          images[file === "ao" ? "occlusion" : file] = plain({ width: 256, height: 256, data });
        }
        const asset = parseGabor(readFileSync(`assets/${name}.gabor.json`));
        const means = await run(
          async (lib, engine, inputs) =>
            (await lib.drawTwins(engine, ...inputs)).map((picture) => lib.meanColor(picture)),
          ["a loader's PBRMaterial", { asset, bump: Number(Boolean(images.normal)) }, images, 256],
        );
        expect(means[0]).toEqual(means[1].map((level) => expect.toBeNear(level, 3)));
      }),
    );
  },
  {},
  new URL("maps-page.js", import.meta.url),
);
