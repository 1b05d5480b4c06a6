import {
  type Document,
  type Material,
  PropertyType,
  type Texture,
  type Transform,
  type vec3,
  type vec4,
} from "@gltf-transform/core";
import * as v from "valibot";
import { type AnalyzeOptions, resolveAnalyzeOptions } from "../../analysis/options.js";
import type { GaborAsset } from "../../asset/types.js";
import { VERDICTS } from "../../conversion/converter.js";
import { chooseMaterials } from "../../gltf/choose.js";
import { GLTF_EXTENSION, texturesReplacedBy } from "../../gltf/extension.js";
import { meanFactors } from "../../gltf/factors.js";
import { optionsWith } from "../../gltf/file/add-assets.js";
import { FALLBACKS } from "../../gltf/file/fallback.js";
import { loadError } from "../../import/errors.js";
import { checkOption } from "../../synthesis/option-spec.js";
import { convertAll } from "../gltf/convert.js";
import { smallCopyOf } from "../gltf/images.js";
import { candidatesOf } from "./describe.js";
import { EXTGaborNoise } from "./extension.js";
import type { GaborNoise } from "./gabor-noise.js";
import { factorsOfMaterial, SLOTS } from "./slots.js";

/** The outcome for one material: it was converted to an `asset`, or it keeps its textures for the given `reason`. */
export type GaborTransformReport = { material: Material } & (
  | { asset?: undefined; reason: string }
  | { asset: GaborAsset; reason?: undefined; wrap: readonly [number, number]; warning?: string }
);

/** Options of the `gabor` transform: the equivalents of the `gabor gltf` flags, plus the fit options. */
export interface GaborTransformOptions extends Omit<
  AnalyzeOptions,
  "name" | "normalConvention" | "clean" | "mask" | "corners"
> {
  /** The only materials to convert, by name or index. They are converted even if their textures do not tile. */
  include?: readonly (string | number)[];
  /** Materials to leave unconverted, by name or index. */
  exclude?: readonly (string | number)[];
  /** The lowest suitability that is still converted. Default `"fair"`, or `"poor"` for a material chosen by name. */
  accept?: "good" | "fair" | "poor";
  /**
   * What viewers without the extension show for a converted material: its original images (`"keep"`, the default),
   * downscaled copies (`"small"`), or its mean colour (`"none"`).
   */
  fallback?: "keep" | "small" | "none";
  /** The author and licence of the textures, stored in each asset. */
  credit?: string;
  /** Called with each material's outcome. By default, outcomes are written to the Document's logger. */
  onReport?: (report: GaborTransformReport) => void;
}

/**
 * A transform for glTF-Transform that converts the materials whose textures tile, as `gabor gltf` does.
 *
 * @example
 * await document.transform(dedup(), gabor({ fallback: "none" }), prune());
 */
export function gabor(options: GaborTransformOptions = {}): Transform {
  const { include, exclude, accept, fallback = "keep", credit, onReport } = options;
  const { onProgress, ...fit } = resolveAnalyzeOptions(options);
  checkOption("accept", v.optional(v.picklist(VERDICTS)), accept);
  checkOption("fallback", v.picklist(FALLBACKS), fallback);
  return async function gabor(document) {
    const materials = document.getRoot().listMaterials();
    let chosen: number[];
    try {
      chosen = chooseMaterials(
        materials.map((material) => material.getName()),
        include,
        exclude,
      );
    } catch (cause) {
      throw loadError("the document", cause);
    }
    const setup = { fit: { ...fit, credit }, accept, areNamed: Boolean(include), onProgress };
    const outcomes = await convertAll(chosen.map(candidatesOf(document)), setup);
    const logger = document.getLogger();
    outcomes.forEach((outcome, at) => {
      const material = materials[chosen[at]];
      const label = `gabor: ${material.getName() || `material ${chosen[at]}`}`;
      if (!outcome.asset)
        return onReport
          ? onReport({ material, reason: outcome.reason })
          : logger.info(`${label}: kept. ${outcome.reason}`);
      const { asset, wrap, warning } = outcome;
      document.createExtension(EXTGaborNoise).setAsset(material, asset, optionsWith(wrap));
      if (warning) logger.warn(`${label} is converted only because you selected it by name. ${warning}`);
      if (onReport) onReport({ material, asset, wrap, warning });
      else logger.info(`${label}: converted.`);
    });
    if (fallback !== "keep") await replaceImages(document, fallback);
  };
}

async function replaceImages(document: Document, fallback: "small" | "none"): Promise<void> {
  const uses = new Map<Texture, number>();
  const withOpacity = new Set<Texture>();
  for (const material of document.getRoot().listMaterials()) {
    const noise = material.getExtension<GaborNoise>(GLTF_EXTENSION);
    if (!noise) continue;
    const mean = meanFactors({ ...factorsOfMaterial(material), ...noise.factorsOn(material) }, noise.getAsset());
    for (const name of texturesReplacedBy(noise.getAsset())) {
      const texture = SLOTS[name].get(material);
      if (!texture) continue;
      if (name === "baseColorTexture" && noise.getAsset().outputs.opacity) withOpacity.add(texture);
      uses.set(texture, (uses.get(texture) ?? 0) + Number(fallback === "small"));
      if (fallback === "small") continue;
      SLOTS[name].set(material, null);
      if (name === "baseColorTexture") material.setBaseColorFactor(mean.baseColorFactor as vec4);
      if (name === "emissiveTexture") material.setEmissiveFactor(mean.emissiveFactor as vec3);
      if (name === "metallicRoughnessTexture")
        material.setMetallicFactor(mean.metallicFactor).setRoughnessFactor(mean.roughnessFactor);
    }
  }
  for (const [texture, replaced] of uses) {
    const edges = document
      .getGraph()
      .listParentEdges(texture)
      .filter((edge) => edge.getParent().propertyType !== PropertyType.ROOT);
    // Keep the image unchanged if it is also used anywhere that no Gabor asset replaces it.
    if (edges.length > replaced) continue;
    if (fallback === "none") {
      texture.dispose();
      continue;
    }
    const { bytes, mimeType } = await smallCopyOf(texture.getImage()!, withOpacity.has(texture));
    if (bytes.length < texture.getImage()!.length)
      texture
        .setImage(bytes)
        .setMimeType(mimeType)
        .setURI(texture.getURI().replace(/\.\w+$/, mimeType === "image/png" ? ".png" : ".jpg"));
  }
}
