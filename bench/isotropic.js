// The speed of the isotropic kernel against randomly rotated anisotropic kernels, for the same noise at equal impulse
// density and truncation error. This is the example of Improving Gabor noise, sections III-C and IV-B.
import { ring } from "../src/asset/kinds/ring.js";
import { NOISE_DEFAULTS } from "../src/synthesis/options.js";
import { buildPlan } from "../src/synthesis/plan/plan.js";
import { planRequest } from "../src/synthesis/plan/request.js";
import { HEADER_ROW, texelAt } from "../src/synthesis/plan/table.js";
import { render } from "../src/synthesis/render.js";
import { greyAsset } from "../test/support/assets.js";
import { callInPage } from "./support/call-in-page.js";
import { APIS } from "./support/ground-inputs.js";
import { printTable, ratio } from "./support/tables.js";
import { leastTimes } from "./support/timers.js";

const BAND = { kind: "ring", bandwidth: 0.0443528, frequency: 0.0625, amplitude: 1 };
const BANDS = { isotropic: BAND, anisotropic: { kind: "gabor", ...ring.asKernels(BAND) } };
const BUDGETS = [29, 39, 51, 64, 79, 96];

/**
 * Builds the noise's tables for a budget of impulses. In the result, `density` is the number of impulses in a square of
 * 16384 pixels a side, and `kernels` is the number of kernels that cover a pixel.
 */
function spend(name, impulses, error) {
  const asset = greyAsset([BANDS[name]]);
  const { table, sharedRow } = buildPlan(asset, planRequest(asset, { ...NOISE_DEFAULTS, impulses, error }));
  const header = table.subarray(texelAt(0, name === "isotropic" ? sharedRow : HEADER_ROW));
  const radius = header[name === "isotropic" ? 2 : 4];
  return { asset, impulses, error, density: header[0] ** 2 + header[1] ** 2, kernels: Math.PI * radius ** 2 };
}

/**
 * Picks an impulse budget for each of the two kernels, so that their impulse densities agree as closely as possible. An
 * exact match may not exist, because the densities come in discrete steps.
 */
function evenContest(error) {
  const [isotropic, anisotropic] = Object.keys(BANDS).map((name) => BUDGETS.map((each) => spend(name, each, error)));
  const pairs = isotropic.flatMap((first) => anisotropic.map((second) => ({ isotropic: first, anisotropic: second })));
  const gap = (pair) => Math.abs(Math.log(pair.isotropic.density / pair.anisotropic.density));
  return pairs.sort((a, b) => gap(a) - gap(b))[0];
}

function timeOnCpu(contest) {
  const jobs = Object.values(contest).map(
    ({ asset, impulses, error }) =>
      () =>
        render(asset, { width: 192, height: 192, impulses, error }),
  );
  const [isotropic, anisotropic] = leastTimes(jobs, 5);
  return { isotropic, anisotropic };
}

export default async function isotropic() {
  const contests = [0.02, NOISE_DEFAULTS.error].map(evenContest);
  const runs = [contests.map(timeOnCpu)];
  for (const api of APIS) runs.push(await callInPage("methods-page.js", "timeAssets", [api, contests, 256, 11]));
  printTable(
    ["error", "density ratio", "kernels a pixel, isotropic", "anisotropic", "speed-up, CPU", ...APIS, "target"],
    contests.map(({ isotropic, anisotropic }, i) => [
      isotropic.error,
      (isotropic.density / anisotropic.density).toFixed(2),
      ...[isotropic, anisotropic].map(({ kernels }) => kernels.toFixed(0)),
      ...runs.map((run) => ratio(run[i].anisotropic, run[i].isotropic)),
      "about 2×",
    ]),
  );
}
