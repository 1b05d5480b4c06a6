import { analyze } from "../../src/core.js";
import { correlation, meanColor, plane } from "../support/measure.js";
import { describeShared, loadYardstick, sharedPath } from "../support/shared.js";
import { onBothApis } from "./on-both-apis.js";

const FAR = [21213.25, -21213.5];

/** Runs in the page. Draws the asset 1:1 on an unlit PBR ground, and returns the screen's bytes as a string. */
async function screen(lib, engine, { asset, width, height = width, corner, options }) {
  const { scene, ground } = lib.createStage(engine, { width, height, span: width / asset.size[0], corner });
  ground.material = lib.matte(scene, { unlit: true });
  new lib.GaborMaterialPlugin(ground.material, { asset, mapping: "world", ...options });
  return [...(await lib.capture(scene)).data].map((byte) => String.fromCharCode(byte)).join("");
}

onBothApis(
  (run) => {
    const shoot = async (shot) => ({
      width: shot.width,
      height: shot.height ?? shot.width,
      data: Buffer.from(await run(screen, shot), "latin1"),
    });

    test.each([
      {},
      { mode: "direct" },
      { rotation: 0.7, mapping: "triplanar", vary: { scale: { from: "u", range: [1, 3] } } },
      { mode: "direct", rotation: 0.7, scale: 1.3, vary: { scale: { from: "u", range: [0.6, 5] } } },
    ])("30 km from the origin the pattern is still the CPU's, with %j", async (options) => {
      const levels = await run(
        async (lib, engine, { corner, options }) => {
          const asset = { ...lib.richAsset(), size: [1024, 1024] };
          const { scene, ground } = lib.createStage(engine, { width: 128, span: 1 / 8, corner });
          ground.material = lib.matte(scene, { unlit: true });
          const { mode } = new lib.GaborMaterialPlugin(ground.material, { asset, mapping: "world", ...options });
          const origin = [corner[0] * 1024, (1 - corner[1]) * 1024 - 128];
          return lib.difference(
            await lib.capture(scene),
            lib.render(asset, { width: 128, height: 128, origin, ...options, mode }),
          );
        },
        { corner: FAR, options },
      );
      expect(levels).toBeLessThan(1);
    });

    describeShared("screen pixels against the photo", () => {
      describe.each(["sand-ripples.jpg", "denim-blue.jpg"])("%s", (name) => {
        let yardstick, photo, asset;
        beforeAll(async () => {
          yardstick = await loadYardstick();
          photo = await yardstick.readImage(sharedPath(`photos/${name}`));
          asset = analyze(photo);
        });

        test.each(["direct", "cached"])(
          "%s mode looks like it at the origin, at 30 km, and from afar",
          async (mode) => {
            for (const corner of [[0, 0], FAR]) {
              const { detail, colour } = yardstick.textureDistance(
                photo,
                await shoot({ asset, width: 512, corner, options: { mode } }),
              );
              expect(detail).toBeLessThanOrEqual(1.5);
              expect(colour).toBeLessThanOrEqual(3);
            }
            const distant = meanColor(
              await shoot({ asset, width: 128, corner: [0, 0], options: { mode, scale: 1 / 64 } }),
            );
            meanColor(photo).forEach((value, channel) =>
              expect(Math.abs(distant[channel] - value)).toBeLessThanOrEqual(2),
            );
          },
        );
      });
    });

    test.each(["direct", "cached"])("%s mode has no autocorrelation peak at the tile's period", async (mode) => {
      const asset = await run((lib) => lib.greyAsset(lib.octaves(3)));
      const image = await shoot({ asset, width: 768, corner: [0, 0], options: { mode } });
      for (const [x, y] of [
        [512, 0],
        [0, 512],
        [512, 512],
      ])
        expect(
          Math.abs(correlation(plane(image, 1, [0, 0, 256, 256]), plane(image, 1, [x, y, 256, 256]))),
        ).toBeLessThan(0.06);
    });
  },
  { useLargeWorldRendering: true },
);
