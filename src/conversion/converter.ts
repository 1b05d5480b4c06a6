// The one decision on which materials become assets. It serves `gabor gltf`, the glTF loader and `convertMaterialsAsync`.
import { WITH_SHAPES } from "../analysis/budget.js";
import { type AnalyzeOptions, LEAST_BYTES } from "../analysis/options.js";
import { LIMITS } from "../asset/limits.js";
import type { MapName } from "../asset/maps.js";
import { layoutOf } from "../asset/structure/layout.js";
import type { GaborAsset } from "../asset/types.js";
import { sum } from "../math/numbers.js";
import { remembered } from "../math/remembered.js";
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

/** A material that is to be fitted. */
export interface Plan {
  reason?: undefined;
  candidate: Candidate;
  /** The textures that the asset will stand for, the colour's first. */
  slots: Slot[];
  /** The drawing option that closes the pattern where a seam would show. */
  wrap: [number, number];
  isNamed: boolean;
  /** Why the material would have been kept, had it not been named. */
  warning?: string;
}

export type Converted = Plan & { asset: GaborAsset };

export interface ConverterSetup {
  /** Fits maps whose normals are in OpenGL's convention. */
  fit(maps: MapImages, request: FitRequest): Promise<GaborAsset>;
  /** Does work that pauses now and then: at once, or in slices that let a page draw. */
  run<Result>(steps: Steps<Result>): Result | Promise<Result>;
  /** How many materials may hold their pixels at one time. */
  atOnce: number;
  /** The worst verdict that is converted. Default `"fair"`, and for a named material any. */
  accept?: Verdict;
  /** Default: what an asset usually takes, and no more than the images that it replaces. */
  maxBytes?: AnalyzeOptions["maxBytes"];
  signal?: AbortSignal;
}

export interface FitRequest {
  name?: string;
  maxBytes?: AnalyzeOptions["maxBytes"];
  onProgress?(fraction: number): void;
}

/** The options of every fit of a conversion. A model's textures are an artist's, with all that they show. */
export const AS_AUTHORED = {
  clean: false,
  mask: undefined,
  corners: undefined,
  normalConvention: "opengl",
} as const satisfies AnalyzeOptions;

/** Materials that have the same maps share each look at their images, their fit and their asset. */
export class Converter {
  private readonly enqueue: ReturnType<typeof createQueue>;
  private readonly tinyImages = new Map<string, Promise<boolean>>();
  private readonly faults = new Map<string, Promise<string | undefined>>();
  private readonly fits = new Map<string, Promise<GaborAsset>>();

  constructor(private readonly setup: ConverterSetup) {
    this.enqueue = createQueue(setup.atOnce, setup.signal);
  }

  /** Fits nothing. A named material is kept only where an asset cannot be drawn in its place at all. */
  decide(candidate: Candidate, isNamed = false): Promise<Plan | Kept> {
    return this.orKept(this.plan(candidate, isNamed));
  }

  convert(plan: Plan, onProgress?: FitRequest["onProgress"]): Promise<Converted | Kept> {
    return this.orKept(this.fitAndJudge(plan, onProgress));
  }

  /** The size of the files that the asset replaces, or 0 if the images have no files. */
  async bytesOf({ slots }: Plan): Promise<number> {
    const images = new Map(slots.map(({ image }) => [image.key, image]));
    return sum(await Promise.all([...images.values()].map((image) => image.countBytes?.() ?? 0)));
  }

  /** A mesh or an image that cannot be read leaves the material as it is. */
  private orKept<Result>(work: Promise<Result>): Promise<Result | Kept> {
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
    // A texture that lies otherwise, such as a lightmap, stays on the material and loses nothing.
    const aligned = [color];
    for (const slot of candidate.slots)
      if (slot !== color && (await isAligned(slot, color, candidate))) aligned.push(slot);
    const slots = aligned.filter(({ maps }) => Object.keys(maps).length > 0);
    if (slots.filter(({ maps }) => maps.opacity).length > 1) return { reason: REASONS.twoOpacities };
    const follower = aligned.find((slot) => !slots.includes(slot));
    const doubt = (await this.doubtAbout(candidate, slots, surfaces)) ?? (follower && REASONS.follower(follower.name));
    if (doubt && !isNamed) return { reason: doubt };
    return { candidate, slots, wrap: await this.setup.run(wrapFor(surfaces)), isNamed, warning: doubt };
  }

  private async doubtAbout(candidate: Candidate, slots: Slot[], surfaces: SplitSurface[]): Promise<string | undefined> {
    const [color] = slots;
    const islands = surfaces.flatMap((surface) => surface.islands).filter(({ area }) => area > 0);
    // A material that no mesh uses is judged by its images alone.
    const use = islands.length > 0 ? uvUseOf(islands, color.clamps) : "whole";
    if (BY_UV_USE[use]) return BY_UV_USE[use];
    if (color.isPixelated) return REASONS.pixelated;
    if (await this.isTiny(color)) return REASONS.tiny;
    // A tile's lamp has its place in the ceiling too, and the fit's verdict does not see that.
    const suspects = use === "tiles" ? slots.filter(({ maps }) => maps.emission) : slots;
    for (const slot of suspects) {
      const fault = await this.faultIn(slot, candidate, use === "tiles");
      if (fault) return fault;
    }
    return undefined;
  }

  private isTiny({ image }: Slot): Promise<boolean> {
    return remembered(this.tinyImages, image.key, () =>
      this.enqueue(async () => {
        const { width, height } = await image.read();
        return Math.min(width, height) < LIMITS.minImageSide;
      }),
    );
  }

  private faultIn(slot: Slot, { metallic }: Candidate, isTiled: boolean): Promise<string | undefined> {
    return remembered(this.faults, keyOf([slot], metallic, isTiled), () =>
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
      remembered(this.fits, keyOf(slots, candidate.metallic, maxBytes), () =>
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
    // A fit throws if not even its noise has room.
    const capped = isCapped && bytes >= LEAST_BYTES ? await fit(bytes).catch(() => undefined) : undefined;
    this.setup.signal?.throwIfAborted();
    const isStarved = isCapped && (!capped || lacksBytes(capped));
    if (isStarved && !isNamed) return { reason: REASONS.tooFewBytes(bytes) };
    const asset = capped && !isStarved ? capped : await fit(this.setup.maxBytes);

    const { verdict = "good", reason = "" } = asset.suitability ?? {};
    const accept = this.setup.accept ?? (isNamed ? "poor" : "fair");
    if (VERDICTS.indexOf(verdict) < VERDICTS.indexOf(accept)) return { reason };
    // Joints in a relief that stays would no longer lie on the joints of the colour.
    const hasJoints = asset.structure && layoutOf(asset.structure) !== "free";
    const relief = candidate.slots.find(
      (slot) => slot.maps.normal && !slots.includes(slot) && isInStep(slot, slots[0]),
    );
    const misfit = hasJoints && relief ? REASONS.outOfStep(relief.name) : undefined;
    if (misfit && !isNamed) return { reason: misfit };
    const weakness = isStarved ? REASONS.tooFewBytes(bytes) : verdict === "poor" && isNamed ? reason : undefined;
    return { ...plan, asset, warning: plan.warning ?? misfit ?? weakness };
  }
}

/** Whether the verdict is that more bytes would give a visibly better asset. */
function lacksBytes({ suitability }: GaborAsset): boolean {
  return suitability?.verdict !== "good" && Boolean(suitability?.reason.includes("maxBytes"));
}

function keyOf(slots: Slot[], metallic: number, ...more: unknown[]): string {
  const hasMetal = slots.some(({ maps }) => maps.metalness);
  return JSON.stringify([slots.map(({ image, maps }) => [image.key, maps]), hasMetal && metallic, more]);
}
