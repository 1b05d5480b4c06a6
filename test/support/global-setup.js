import { ensureChromium } from "./chromium.js";
import { hasShared } from "./shared.js";

export default function setUp() {
  ensureChromium();
  if (!hasShared) console.log("\n../shared is missing: the tests that need its photos are skipped, and say so.");
}
