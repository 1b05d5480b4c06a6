import { ensureChromium } from "./chromium.js";
import { DEVICES } from "./devices.js";
import { hasShared } from "./shared.js";

export default function setUp() {
  ensureChromium();
  for (const [name, { isHere, needs }] of Object.entries(DEVICES))
    if (!isHere) console.log(`\nThe tests on ${name} are skipped: they need Linux with ${needs}.`);
  if (!hasShared) console.log("\n../shared is missing: the tests that need its photos are skipped, and say so.");
}
