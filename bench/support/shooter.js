import { pathToFileURL } from "node:url";
import { openPage } from "../../test/support/browser.js";

/** Opens looks-page.js. The returned `shoot` calls the page's `shoot`, and converts images to and from base64. */
export async function openShooter() {
  const { page, close } = await openPage(pathToFileURL("bench/support/looks-page.js"));
  const shoot = async ({ maps = {}, ...shot }) => {
    const encoded = Object.entries(maps).map(([name, map]) => [name, { ...map, data: map.data.toString("base64") }]);
    const shots = await page.evaluate((args) => window.lib.shoot(args), { ...shot, maps: Object.fromEntries(encoded) });
    return shots.map((data) => ({ width: shot.side, height: shot.side, data: Buffer.from(data, "base64") }));
  };
  return { shoot, close };
}
