// Converts materials in Node, on all cores.
import { availableParallelism } from "node:os";
import type Tinypool from "tinypool";
import type { Candidate } from "../../conversion/candidate.js";
import {
  AS_AUTHORED,
  type Converted,
  Converter,
  type Kept,
  type Plan,
  type Verdict,
} from "../../conversion/converter.js";
import type { LoadGaborOptions } from "../../import/load-options.js";
import { drain } from "../../math/steps.js";
import { useNode } from "../platform.js";
import { startPool } from "../thread-pool.js";
import type { FitTask } from "./fit-maps.js";

export interface ConvertSetup {
  fit: LoadGaborOptions;
  accept?: Verdict;
  /** Whether the user selected the materials explicitly, by name or index. */
  areNamed: boolean;
  /** Called before any fit starts, with one decision per material: how it will be converted, or why it will not be. */
  onDecided?(decisions: (Plan | Kept)[]): void;
  onProgress?(fraction: number): void;
}

export type Outcome = Kept | (Converted & { imageBytes: number });

/** The fraction of the progress bar allotted to deciding which materials to convert. */
const DECIDING = 0.1;

export async function convertAll(candidates: Candidate[], setup: ConvertSetup): Promise<Outcome[]> {
  useNode();
  const { accept, areNamed, onDecided, onProgress } = setup;
  const cores = availableParallelism();
  let pool: Promise<Tinypool> | undefined;
  const converter = new Converter({
    run: drain,
    atOnce: cores,
    accept,
    maxBytes: setup.fit.maxBytes,
    async fit(maps, { maxBytes }) {
      const task: FitTask = { maps, options: { ...setup.fit, maxBytes, ...AS_AUTHORED } };
      pool ??= startPool(new URL("./fit-maps.js", import.meta.url), "fitMaps", cores);
      return (await pool).run(task);
    },
  });
  try {
    const decisions: (Plan | Kept)[] = [];
    for (const candidate of candidates) {
      onProgress?.((DECIDING * decisions.length) / candidates.length);
      decisions.push(await converter.decide(candidate, areNamed));
    }
    onDecided?.(decisions);
    const planned = decisions.filter(({ reason }) => reason === undefined).length;
    let finished = 0;
    onProgress?.(DECIDING);
    const outcomes = decisions.map(async (decision): Promise<Outcome> => {
      if (decision.reason !== undefined) return decision;
      const outcome = await converter.convert(decision);
      onProgress?.(DECIDING + ((1 - DECIDING) * ++finished) / planned);
      return outcome.asset ? { ...outcome, imageBytes: await converter.bytesOf(outcome) } : outcome;
    });
    return await Promise.all(outcomes);
  } finally {
    await (await pool)?.destroy();
  }
}
