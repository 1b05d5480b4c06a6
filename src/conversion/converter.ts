// Decides which materials are converted to assets, and fits those assets. `gabor gltf`, the glTF loader and
// `convertMaterialsAsync` all use this module.
import { WITH_SHAPES } from "../analysis/budget.js";
import { type AnalyzeOptions, MIN_BYTES } from "../analysis/options.js";
import { LIMITS } from "../asset/limits.js";
import type { MapName } from "../asset/maps.js";
import { layoutOf } from "../asset/structure/layout.js";
import type { GaborAsset } from "../asset/types.js";
import { sum } from "../math/numbers.js";
import { getOrCompute } from "../math/remembered.js";
import type { Steps } from "../math/steps.js";
import { isAligned, isInStep } from "./alignment.js";
import type { Candidate, Slot } from "./candidate.js";
import { faultOf } from "./image-checks.js";
import { type SplitSurface, splitSurface } from "./islands.js";
import { createQueue } from "./queue.js";
import { type MapImages, mapsOf } from "./read-maps.js";
import { BY_UV_USE, byFault, REASONS } from "./reasons.js";
import { wrapFor } from "./seams.js";
import { uvUseOf } from "./uv-use.js";

export const VERDICTS = ["poor", "fair", "good"] as const;
export type Verdict = (typeof VERDICTS)[number];

export interface Kept {
  asset?: undefined;
  /** Why the material keeps its textures. */
  reason: string;
}

/** The decision to convert a material, with everything needed to fit the material's asset. */
export interface Plan {
  reason?: undefined;
  candidate: Candidate;
  /** The textures that the asset will replace, starting with the base colour texture. */
  slots: Slot[];
  /** The value for the `wrap` drawing option, which makes the pattern periodic where a UV seam would otherwise show. */
  wrap: [number, number];
  isNamed: boolean;
  /** Why the material would have kept its textures if the user had not selected it by name. */
  warning?: string;
}

export type Converted = Plan & { asset: GaborAsset };

export interface ConverterSetup {
  /** Fits an asset to a material's maps. Any normal map is in OpenGL's convention. */
  fit(maps: MapImages, request: FitRequest): Promise<GaborAsset>;
  /** Runs a generator to completion: either synchronously, or in time slices that let the page keep drawing. */
  run<Result>(steps: Steps<Result>): Result | Promise<Result>;
  /** The most materials that may have their decoded images in memory at the same time. */
  atOnce: number;
  /**
   * The worst fit verdict at which a material is still converted. Default `"fair"`, or `"poor"` for a material that the
   * user selected by name.
   */
  accept?: Verdict;
  /**
   * The size limit of each asset. Default: the fit's usual limit, capped at the size of the images that the asset
   * replaces.
   */
  maxBytes?: AnalyzeOptions["maxBytes"];
  signal?: AbortSignal;
}

export interface FitRequest {
  name?: string;
  maxBytes?: AnalyzeOptions["maxBytes"];
  onProgress?(fraction: number): void;
}

/**
 * The fit options for every conversion. A model's textures were made by an artist, so the clean-up, masking and
 * perspective correction meant for photos are off.
 */
export const AS_AUTHORED = {
  clean: false,
  mask: undefined,
  corners: undefined,
  normalConvention: "opengl",
} as const satisfies AnalyzeOptions;

/** Converts materials to assets. Image checks and fits are cached, so materials with the same maps share one asset. */
export class Converter {
  private readonly enqueue: ReturnType<typeof createQueue>;
  private readonly tinyImages = new Map<string, Promise<boolean>>();
  private readonly faults = new Map<string, Promise<string | undefined>>();
  private readonly fits = new Map<string, Promise<GaborAsset>>();

  constructor(private readonly setup: ConverterSetup) {
    this.enqueue = createQueue(setup.atOnce, setup.signal);
  }

  /**
   * Decides whether to convert a material, without fitting it. A material that the user selected by name (`isNamed`) is
   * converted even if it seems unsuitable, unless an asset cannot replace its textures at all.
   */
  decide(candidate: Candidate, isNamed = false): Promise<Plan | Kept> {
    return this.keepOnError(this.plan(candidate, isNamed));
  }

  convert(plan: Plan, onProgress?: FitRequest["onProgress"]): Promise<Converted | Kept> {
    return this.keepOnError(this.fitAndJudge(plan, onProgress));
  }

  /** Returns the total size in bytes of the image files that the asset replaces, or 0 if the images have no files. */
  async bytesOf({ slots }: Plan): Promise<number> {
    const images = new Map(slots.map(({ image }) => [image.key, image]));
    return sum(await Promise.all([...images.values()].map((image) => image.countBytes?.() ?? 0)));
  }

  /**
   * Turns an error, such as an unreadable mesh or image, into a decision to keep the textures. An abort still throws.
   */
  private keepOnError<Result>(work: Promise<Result>): Promise<Result | Kept> {
    return work.catch((error: Error) => {
      this.setup.signal?.throwIfAborted();
      return { reason: error?.message ?? String(error) };
    });
  }

  private async plan(candidate: Candidate, isNamed: boolean): Promise<Plan | Kept> {
    const color = candidate.slots.find(({ maps }) => maps.albedo);
    if (candidate.obstacle || !color) return { reason: candidate.obstacle ?? REASONS.noColor };
    const surfaces: SplitSurface[] = [];
    for (const surface of await candidate.surfaces(color.placement.set))
      surfaces.push(await this.setup.run(splitSurface(surface, color.placement)));
    // Find the textures with the same UV mapping as the colour. Any other texture, such as a lightmap, stays on the
    // material.
    const aligned = [color];
    for (const slot of candidate.slots)
      if (slot !== color && (await isAligned(slot, color, candidate))) aligned.push(slot);
    const slots = aligned.filter(({ maps }) => Object.keys(maps).length > 0);
    if (slots.filter(({ maps }) => maps.opacity).length > 1) return { reason: REASONS.twoOpacities };
    const follower = aligned.find((slot) => !slots.includes(slot));
    const doubt =
      (await this.findReasonToKeep(candidate, slots, surfaces)) ?? (follower && REASONS.follower(follower.name));
    if (doubt && !isNamed) return { reason: doubt };
    return { candidate, slots, wrap: await this.setup.run(wrapFor(surfaces)), isNamed, warning: doubt };
  }

  private async findReasonToKeep(
    candidate: Candidate,
    slots: Slot[],
    surfaces: SplitSurface[],
  ): Promise<string | undefined> {
    const [color] = slots;
    const islands = surfaces.flatMap((surface) => surface.islands).filter(({ area }) => area > 0);
    // A material that no mesh uses has no UVs to check, so it is judged by its images alone.
    const use = islands.length > 0 ? uvUseOf(islands, color.clamps) : "whole";
    if (BY_UV_USE[use]) return BY_UV_USE[use];
    if (color.isPixelated) return REASONS.pixelated;
    if (await this.isTiny(color)) return REASONS.tiny;
    // Check the emission map even if the texture tiles. A feature such as a ceiling lamp must stay in place, and the
    // fit's quality verdict does not test for that.
    const suspects = use === "tiles" ? slots.filter(({ maps }) => maps.emission) : slots;
    for (const slot of suspects) {
      const fault = await this.faultIn(slot, candidate, use === "tiles");
      if (fault) return fault;
    }
    return undefined;
  }

  private isTiny({ image }: Slot): Promise<boolean> {
    return getOrCompute(this.tinyImages, image.key, () =>
      this.enqueue(async () => {
        const { width, height } = await image.read();
        return Math.min(width, height) < LIMITS.minImageSide;
      }),
    );
  }

  private faultIn(slot: Slot, { metallic }: Candidate, isTiled: boolean): Promise<string | undefined> {
    return getOrCompute(this.faults, keyOf([slot], metallic, isTiled), () =>
      this.enqueue(async () => {
        for (const [map, image] of Object.entries(await this.readMaps([slot], metallic))) {
          const fault = faultOf(image, map as MapName);
          if (fault && (!isTiled || fault === "landmark")) return byFault(map as MapName, fault, isTiled);
        }
        return undefined;
      }),
    );
  }

  private async readMaps(slots: Slot[], metallic: number): Promise<MapImages> {
    const images = await Promise.all(slots.map(({ image }) => image.read()));
    return this.setup.run(mapsOf(slots, images, metallic));
  }

  private async fitAndJudge(plan: Plan, onProgress: FitRequest["onProgress"]): Promise<Converted | Kept> {
    const { slots, candidate, isNamed } = plan;
    const fit = (maxBytes?: AnalyzeOptions["maxBytes"]): Promise<GaborAsset> =>
      getOrCompute(this.fits, keyOf(slots, candidate.metallic, maxBytes), () =>
        this.enqueue(async () =>
          this.setup.fit(await this.readMaps(slots, candidate.metallic), {
            name: candidate.name,
            maxBytes,
            onProgress,
          }),
        ),
      );
    const bytes = await this.bytesOf(plan);
    const isCapped = !this.setup.maxBytes && bytes > 0 && bytes < WITH_SHAPES[slots.length > 1 ? "material" : "photo"];
    // The fit throws if the asset's noise parameters alone, without a coded tile, need more than `bytes`.
    const capped = isCapped && bytes >= MIN_BYTES ? await fit(bytes).catch(() => undefined) : undefined;
    this.setup.signal?.throwIfAborted();
    const hasTooFewBytes = isCapped && (!capped || lacksBytes(capped));
    if (hasTooFewBytes && !isNamed) return { reason: REASONS.tooFewBytes(bytes) };
    const asset = capped && !hasTooFewBytes ? capped : await fit(this.setup.maxBytes);

    const { verdict = "good", reason = "" } = asset.suitability ?? {};
    const accept = this.setup.accept ?? (isNamed ? "poor" : "fair");
    if (VERDICTS.indexOf(verdict) < VERDICTS.indexOf(accept)) return { reason };
    // If the asset is laid out in rows, as brickwork is, its joints would not line up with the joints in a normal map
    // that stays on the material.
    const hasJoints = asset.structure && layoutOf(asset.structure) !== "free";
    const relief = candidate.slots.find(
      (slot) => slot.maps.normal && !slots.includes(slot) && isInStep(slot, slots[0]),
    );
    const misfit = hasJoints && relief ? REASONS.outOfStep(relief.name) : undefined;
    if (misfit && !isNamed) return { reason: misfit };
    const weakness = hasTooFewBytes ? REASONS.tooFewBytes(bytes) : verdict === "poor" && isNamed ? reason : undefined;
    return { ...plan, asset, warning: plan.warning ?? misfit ?? weakness };
  }
}

/** Returns whether the fit's verdict says that a larger `maxBytes` would give a visibly better asset. */
function lacksBytes({ suitability }: GaborAsset): boolean {
  return suitability?.verdict !== "good" && Boolean(suitability?.reason.includes("maxBytes"));
}

function keyOf(slots: Slot[], metallic: number, ...more: unknown[]): string {
  const hasMetal = slots.some(({ maps }) => maps.metalness);
  return JSON.stringify([slots.map(({ image, maps }) => [image.key, maps]), hasMetal && metallic, more]);
}
