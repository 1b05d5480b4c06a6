import type { GaborAsset } from "../asset/types.js";
import { validateAsset } from "../asset/validate.js";
import { checkOption, defaultsOf, withDefaults } from "../synthesis/option-spec.js";
import { checkMode, fillsVolume } from "../synthesis/options.js";
import { type Continuation, continuationOf } from "../synthesis/plan/continuation.js";
import type { SpectrumEnds } from "../synthesis/plan/spectrum-ends.js";
import { type GaborOptions, type GaborProperties, type LayerSettings, OPTION_NAMES, OPTIONS } from "./options.js";

/** An asset and its options: the state behind the live properties of every Gabor object. */
export class NoiseLayer {
  asset!: GaborAsset;
  /** The asset as it was when assigned. Equal text shares GPU data. */
  assetText!: string;
  settings: LayerSettings;
  /** Once `bump` has left zero, shapes keep their slopes, because it passes through zero under a slider or an animation. */
  hasHadBump = false;
  /** Told of each change, and whether that is only of a number for the shader. If it throws, the change is taken back. */
  onChange?: (isNumber: boolean) => void;
  /** The live layer. In a snapshot, it is the one that the snapshot was taken of. */
  readonly original: this = this;
  private continued: Continuation | undefined = undefined;
  private readonly defaults: LayerSettings;

  constructor(asset: GaborAsset, options: GaborOptions, defaults: GaborOptions = {}) {
    this.defaults = { ...defaultsOf(OPTIONS), vary: {}, ...defaults };
    // What only direct mode can do at all brings it along, unless the caller chose a mode.
    const mode = fillsVolume(options.mapping) || options.time !== undefined ? "direct" : this.defaults.mode;
    this.settings = this.resolve({ ...options, mode: options.mode ?? mode });
    this.setAsset(asset);
  }

  get bump(): number {
    return this.settings.bump ?? (this.asset.outputs.height ? 1 : 0);
  }

  /** `ends` are those of the asset, which its plan has. */
  continuationFrom(ends: SpectrumEnds): Continuation {
    return (this.continued ??= continuationOf(ends, this.asset, this.settings));
  }

  /** A copy that later changes leave alone. */
  snapshot(): this {
    return Object.assign(Object.create(Object.getPrototypeOf(this)), this);
  }

  setAsset(asset: GaborAsset): void {
    if (typeof asset === "string" || asset instanceof Promise)
      throw new TypeError("A Gabor asset is needed here: pass the result of await loadGaborAsync(source)");
    this.change({ asset: validateAsset(asset), assetText: JSON.stringify(asset) });
  }

  setOptions(options: GaborOptions): void {
    this.change({ settings: this.resolve({ ...this.settings, ...options }) });
  }

  setOption(name: keyof GaborOptions, value: unknown): void {
    const before = name === "bump" ? this.bump : this.settings[name];
    const { change, schema } = OPTIONS[name];
    const isNumber = value !== undefined && (change === "number" || (change === "amount" && !before === !value));
    if (!isNumber) return this.setOptions({ [name]: value });
    checkOption(name, schema, value);
    const settings = { ...this.settings, [name]: value };
    checkMode(settings);
    this.change({ settings }, true);
  }

  private resolve(options: GaborOptions): LayerSettings {
    const settings = withDefaults<LayerSettings>(this.defaults, OPTIONS, options);
    checkMode(settings);
    return settings;
  }

  protected change<State = NoiseLayer>(state: Partial<State>, isNumber = false): void {
    const before = { ...this };
    Object.assign(this, state, { continued: undefined });
    this.hasHadBump ||= this.bump !== 0;
    try {
      this.onChange?.(isNumber);
    } catch (error) {
      Object.assign(this, before);
      throw error;
    }
  }
}

/** Gives a class the `GaborProperties`, kept in each instance's `noise`. */
export function exposeProperties(prototype: { noise: NoiseLayer }): void {
  type Host = typeof prototype;
  for (const name of ["asset", ...OPTION_NAMES] as (keyof GaborProperties)[])
    Object.defineProperty(prototype, name, {
      configurable: true,
      get(this: Host) {
        return name === "asset" || name === "bump" ? this.noise[name] : this.noise.settings[name];
      },
      set(this: Host, value) {
        if (name === "asset") this.noise.setAsset(value);
        else this.noise.setOption(name, value);
      },
    });
}
