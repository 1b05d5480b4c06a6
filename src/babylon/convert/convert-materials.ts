import type { Material } from "@babylonjs/core/Materials/material.pure.js";
import type { MultiMaterial } from "@babylonjs/core/Materials/multiMaterial.js";
import { Logger } from "@babylonjs/core/Misc/logger.js";
import type { Scene } from "@babylonjs/core/scene.pure.js";
import * as v from "valibot";
import { resolveAnalyzeOptions } from "../../analysis/options.js";
import { blankAsset } from "../../asset/edit/index.js";
import { type Converted, type Kept, type Plan, VERDICTS } from "../../conversion/converter.js";
import { abortable } from "../../import/abortable.js";
import { checkOption } from "../../synthesis/option-spec.js";
import { drawingOptionsOf } from "../loaders/load-material.js";
import { NoiseLayer } from "../properties.js";
import type { Change } from "./apply.js";
import { createConverter } from "./create-converter.js";
import { type Job, jobFor } from "./job.js";
import type { ConvertMaterialsOptions, MaterialConversion } from "./options.js";
import type { MaterialReport } from "./report.js";
import { usesIn } from "./uses.js";

/** The fraction of the progress bar that is given to deciding which materials to convert. */
const DECISION_SHARE = 0.1;

export async function convertMaterials(
  sceneOrMaterials: Scene | Material | readonly Material[],
  { include, exclude, onProgress, onReport, ...options }: ConvertMaterialsOptions,
): Promise<MaterialConversion> {
  const materials = chosenOf(sceneOrMaterials, include, exclude);
  // Validate the options first. Otherwise an invalid option would only make each fit fail, and the materials would stay
  // unconverted without an error being thrown.
  resolveAnalyzeOptions(options);
  checkOption("accept", v.optional(v.picklist(VERDICTS)), options.accept);
  const drawing = drawingOptionsOf(options);
  new NoiseLayer(blankAsset(), drawing, { mode: "cached" });

  const [scenes, ended] = [new Set(materials.map((material) => material.getScene())), new AbortController()];
  const signal = AbortSignal.any([ended.signal, ...(options.signal ? [options.signal] : [])]);
  const observers = [...scenes].map((scene) =>
    scene.onDisposeObservable.add(() => ended.abort(new Error("The scene has been disposed"))),
  );
  const converter = createConverter({ ...options, signal });
  const uses = new Map([...scenes].flatMap((scene) => [...usesIn(scene)]));
  const [changes, reports] = [[] as Change[], new Map<Material, MaterialReport>()];
  const report = (made: MaterialReport): void => {
    reports.set(made.material, made);
    onReport?.(made);
  };

  const fractions = new Map<Plan, number>();
  let finished = 0;
  const advance = (plan: Plan, fraction: number): void => {
    const gain = Math.max(0, fraction - fractions.get(plan)!);
    fractions.set(plan, fractions.get(plan)! + gain);
    finished += gain;
    if (!signal.aborted) onProgress?.(DECISION_SHARE + (0.99 - DECISION_SHARE) * (finished / fractions.size));
  };
  const convert = async (material: Material, job: Job, plans: Plan[]): Promise<void> => {
    const outcomes = await Promise.all(
      plans.map((plan) => converter.convert(plan, (fraction) => advance(plan, fraction))),
    );
    plans.forEach((plan) => advance(plan, 1));
    const reason =
      reasonAmong(outcomes, job) ?? (job.isStale() ? "It was changed or disposed during the conversion." : undefined);
    if (reason) return report({ material, reason });
    const change = await job.apply(outcomes as Converted[]);
    changes.push(change);
    const [{ asset, wrap, warning }] = outcomes as Converted[];
    if (warning && include)
      Logger.Warn(`"${material.name}" is converted only because you selected it by name. ${warning}`);
    report({ material, asset, wrap, ...(include && { warning }), ...(change.terrain && { terrain: change.terrain }) });
  };
  const work = async (): Promise<void> => {
    const planned: [Material, Job, Plan[]][] = [];
    for (const [index, material] of materials.entries()) {
      signal.throwIfAborted();
      onProgress?.((DECISION_SHARE * index) / materials.length);
      const job = jobFor(material, uses.get(material) ?? [], drawing, signal);
      if (typeof job === "string") {
        report({ material, reason: job });
        continue;
      }
      const decisions = await Promise.all(
        job.candidates.map((each) => converter.decide(each, Boolean(include ?? job.isTerrain))),
      );
      const reason = reasonAmong(decisions, job);
      if (reason) report({ material, reason });
      else planned.push([material, job, (decisions as Plan[]).map((plan) => ({ ...plan, isNamed: Boolean(include) }))]);
    }
    for (const plan of planned.flatMap(([, , plans]) => plans)) fractions.set(plan, 0);
    await Promise.all(planned.map((each) => convert(...each)));
  };

  const conversion = conversionOf(changes, scenes);
  try {
    await abortable(work(), signal);
    onProgress?.(1);
    return { reports: materials.map((material) => reports.get(material)!), ...conversion };
  } catch (error) {
    ended.abort(error);
    if ([...scenes].every((scene) => !scene.isDisposed)) conversion.undo();
    throw error;
  } finally {
    for (const observer of observers) observer.remove();
  }
}

function chosenOf(
  given: Scene | Material | readonly Material[],
  include?: ConvertMaterialsOptions["include"],
  exclude: ConvertMaterialsOptions["exclude"] = [],
): Material[] {
  const listed: Material[] = Array.isArray(given) ? given : ((given as Scene | undefined)?.materials ?? [given]);
  if (!listed.every((material) => typeof material?.getActiveTextures === "function"))
    throw new TypeError("convertMaterialsAsync takes a scene, a material or a list of materials");
  if (listed.some((material) => material.getScene().isDisposed)) throw new Error("The scene has been disposed");
  const all = [...new Set(listed.flatMap((material) => (material as MultiMaterial).subMaterials ?? material))].filter(
    (material) => material !== null,
  );
  const matching = (wanted: Material | string): Material[] => {
    const found = all.filter((material) => material === wanted || material.name === wanted);
    if (found.length > 0) return found;
    throw new Error(`convertMaterialsAsync found no material "${(wanted as Material)?.name ?? wanted}"`);
  };
  const [included, excluded] = [new Set(include?.flatMap(matching) ?? all), new Set(exclude.flatMap(matching))];
  return all.filter((material) => included.has(material) && !excluded.has(material));
}

/** Returns the first reason not to convert a material, if any. One rejected layer rejects a whole terrain. */
function reasonAmong(outcomes: (Plan | Kept)[], { isTerrain }: Job): string | undefined {
  const index = outcomes.findIndex(({ reason }) => reason !== undefined);
  return index < 0 ? undefined : (isTerrain ? `Layer ${index + 1}: ` : "") + outcomes[index].reason;
}

function conversionOf(changes: Change[], scenes: Set<Scene>): Omit<MaterialConversion, "reports"> {
  let hasDisposed = false;
  return {
    undo() {
      if (hasDisposed) throw new Error("The conversion cannot be undone, since disposeTextures has freed its textures");
      for (const change of changes.splice(0).reverse()) change.undo();
    },
    disposeTextures() {
      hasDisposed ||= changes.length > 0;
      for (const { replaced } of changes) replaced?.dispose();
      const used = new Set(
        [...scenes].flatMap(({ materials }) => materials.flatMap((material) => material.getActiveTextures())),
      );
      const unused = new Set(
        changes.splice(0).flatMap(({ textures }) => textures.filter((texture) => !used.has(texture))),
      );
      for (const texture of unused) texture.dispose();
      return unused.size;
    },
  };
}
