// The tables of several plans of noise, one below the other in one texture.
import type { Texture } from "@babylonjs/core/Materials/Textures/texture.pure.js";
import type { Scene } from "@babylonjs/core/scene.pure.js";
import { sum } from "../../math/numbers.js";
import type { Plan } from "../../synthesis/plan/plan.js";
import { TABLE_WIDTH } from "../../synthesis/plan/table.js";
import { createFloatTexture } from "./float-texture.js";

export function rowsOf(noises: Plan[]): number {
  return sum(noises.map((plan) => plan.table.length)) / 4 / TABLE_WIDTH;
}

export function createTable(noises: Plan[], scene: Scene): Texture {
  const rows = new Float32Array(4 * TABLE_WIDTH * rowsOf(noises));
  noises.forEach(({ table }, index) => rows.set(table, 4 * TABLE_WIDTH * rowsOf(noises.slice(0, index))));
  return createFloatTexture("Gabor table", rows, TABLE_WIDTH, scene);
}
