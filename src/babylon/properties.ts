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
  /** The asset's JSON at the time it was assigned. Layers with equal JSON share their GPU data. */
  assetText!: string;
  settings: LayerSettings;
  /**
   * Whether `bump` has ever been non-zero. If so, a tile of shapes keeps its slope map while `bump` is 0, so that a
   * slider or an animation that passes through zero does not rebuild the tile.
   */
  hasHadBump = false;
  /** Called after each change. `isNumber` is true if only a shader parameter changed. Throwing reverts the change. */
  onChange?: (isNumber: boolean) => void;
  /** The live layer: this object itself or, in a snapshot, the layer that was copied. */
  readonly original: this = this;
  private continued: Continuation | undefined = undefined;
  private readonly defaults: LayerSettings;

  constructor(asset: GaborAsset, options: GaborOptions, defaults: GaborOptions = {}) {
    this.defaults = { ...defaultsOf(OPTIONS), vary: {}, ...defaults };
    // Volume mappings and `time` work only in direct mode, so they make direct mode the default.
    const mode = fillsVolume(options.mapping) || options.time !== undefined ? "direct" : this.defaults.mode;
    this.settings = this.resolve({ ...options, mode: options.mode ?? mode });
    this.setAsset(asset);
  }

  get bump(): number {
    return this.settings.bump ?? (this.asset.outputs.height ? 1 : 0);
  }

  /**
   * Returns the cached parameters of the options `variation` and `detail`. `ends` describes the low- and high-frequency
   * ends of the asset's spectrum, which these options extend.
   */
  continuationFrom(ends: SpectrumEnds): Continuation {
    return (this.continued ??= continuationOf(ends, this.asset, this.settings));
  }

  /** Returns a shallow copy of the layer, which later changes to the layer do not affect. */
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

/** Defines the `GaborProperties` accessors on a class. They read and write each instance's `noise` layer. */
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
