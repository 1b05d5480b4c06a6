// Adds assets to Babylon's other passes: shadow maps, depth, glow and the geometry buffer. Their shaders ignore plugins
// and offer no hook. But each pass gets a submesh's draw wrapper, creates an effect by name, and enables the wrapper
// before drawing, so this file wraps those three methods. The three methods behave as before for other materials, and
// for an asset that adds nothing to the pass.
import type { AbstractEngine } from "@babylonjs/core/Engines/abstractEngine.pure.js";
import type { DrawWrapper } from "@babylonjs/core/Materials/drawWrapper.js";
import type { Effect } from "@babylonjs/core/Materials/effect.pure.js";
import type { Material } from "@babylonjs/core/Materials/material.pure.js";
import { SubMesh } from "@babylonjs/core/Meshes/subMesh.pure.js";
import { Logger } from "@babylonjs/core/Misc/logger.js";
import { OnDemand } from "../../threads/on-demand.js";
import type { NoiseStack } from "../gpu/stack.js";
import { hasThinCodes } from "../instances/numbers.js";
import { reportError } from "../report-error.js";
import type { EffectArguments, PassDraw } from "./pass-draw.js";

/** Matches the names of Babylon's pass shaders that read a material's textures. */
const PASSES = /^(shadowMap|depth|geometry|glowMapGeneration|outline|selection|volumetricLightScatteringPass)$/;
/** The result of `variantOf` for a pass that does not need the asset, and so uses Babylon's unmodified effect. */
const PLAIN = "";
/** The result of `variantOf` for a pass that needs the asset, while the tiles or a lazy import are still pending. */
const WAITING = "waiting";

/** The lazily imported module that edits pass shaders. It is never loaded if no asset affects a pass. */
const passCode = /* @__PURE__ */ new OnDemand(() => import("./pass-effect.js"), "PASS_CODE");
let hasFailed = false;

const stacks = new WeakMap<Material, NoiseStack>();
const draws = new WeakMap<object, PassDraw>();
/** For each wrapped engine: the submesh and render pass id whose draw wrapper was last requested. */
const lastRequested = new WeakMap<AbstractEngine, { subMesh?: SubMesh; passId?: number }>();
let isSubMeshWrapped = false;

/** Makes Babylon's other passes draw the holes, the relief and the glow of a material's layers. */
export function joinPasses(material: Material, stack: NoiseStack): void {
  const engine = material.getScene().getEngine();
  stacks.set(material, stack);
  if (!isSubMeshWrapped) wrapSubMeshes();
  if (!lastRequested.has(engine)) wrapEngine(engine);
  material.onDisposeObservable.addOnce(() => lastRequested.set(engine, {}));
}

/** Returns a key for all Gabor state that a pass's effect depends on. The effect is recreated when the key changes. */
function variantOf({ pass, defines, subMesh }: Omit<PassDraw, "variant">): string {
  const [material, mesh] = [subMesh.getMaterial()!, subMesh.getMesh()];
  const stack = stacks.get(material);
  if (!stack?.defines.GABOR_LAYERS || hasFailed) return PLAIN;
  const { GABOR_OPACITY, GABOR_EMISSION, GABOR_BUMP, GABOR_SHADER } = stack.defines;
  const isTested = GABOR_OPACITY && material.needAlphaTestingForMesh(mesh);
  const isBlended = GABOR_OPACITY && material.needAlphaBlendingForMesh(mesh);
  const isNeeded =
    isTested ||
    (isBlended && /SOFTTRANSPARENTSHADOW 1|define (GLOW|HIGHLIGHT)/.test(defines)) ||
    (GABOR_EMISSION && defines.includes("define GLOW")) ||
    (pass === "geometry" && (GABOR_BUMP || defines.includes("define REFLECTIVITY")));
  if (!isNeeded) return PLAIN;
  if (!PASSES.test(pass)) {
    const advice = "Use a ShadowDepthWrapper, or leave out customShaderOptions";
    Logger.Warn(
      `The shadow shader "${pass}" is not Babylon's, so "${material.name}" casts a shadow without its holes. ${advice}`,
      1,
    );
    return PLAIN;
  }
  if (!passCode.value) passCode.load().catch((cause: Error) => fail(material, cause));
  const isReady = passCode.value && stack.hasCode && stack.isReady();
  return isReady ? `${GABOR_SHADER} ${isTested} ${isBlended} ${hasThinCodes(mesh)}` : WAITING;
}

function fail(material: Material, cause: Error): void {
  const message = `Shadows and other passes are drawn without assets, since their code could not be loaded: ${cause.message}`;
  if (!hasFailed) reportError(material, new Error(message, { cause }));
  hasFailed = true;
}

function wrapSubMeshes(): void {
  isSubMeshWrapped = true;
  const { _getDrawWrapper } = SubMesh.prototype;
  SubMesh.prototype._getDrawWrapper = function (this: SubMesh, passId, mayCreate) {
    const wrapper = _getDrawWrapper.call(this, passId, mayCreate);
    // Skip the main pass: lit materials keep their defines in an object, whereas the other passes use a string.
    if (!mayCreate || (wrapper!.defines && typeof wrapper!.defines === "object")) return wrapper;
    const asked = lastRequested.get((this as unknown as { _engine: AbstractEngine })._engine);
    if (asked) [asked.subMesh, asked.passId] = [this, passId];
    const draw = draws.get(wrapper!);
    // Clear the wrapper's defines, which makes the pass create its effect again.
    if (draw && draw.variant !== variantOf(draw)) wrapper!.defines = null;
    return wrapper;
  };
}

function wrapEngine(engine: AbstractEngine): void {
  lastRequested.set(engine, {});
  const { createEffect, enableEffect } = engine;
  const create = (...given: EffectArguments): Effect => createEffect.apply(engine, given);
  engine.createEffect = (...given) => {
    const [pass, options, , , listedDefines] = given;
    const { subMesh, passId } = lastRequested.get(engine)!;
    const defines = `${listedDefines ?? (options as { defines?: string }).defines}`;
    // A shadow generator may use a custom shader with any name, so also recognize shadow passes by their SM_FLOAT
    // define.
    const isPass = typeof pass === "string" && (PASSES.test(pass) || defines.includes("define SM_FLOAT"));
    const wrapper = isPass && subMesh?._getDrawWrapper(passId);
    if (!wrapper) return create(...given);
    const draw = { pass, defines, subMesh: subMesh!, variant: PLAIN };
    draws.set(wrapper, draw);
    draw.variant = variantOf(draw);
    if (draw.variant === PLAIN) return create(...given);
    if (draw.variant === WAITING) return unreadyEffect(engine);
    return create(...passCode.value!.argumentsFor(draw, stacks.get(subMesh!.getMaterial()!)!, given));
  };
  engine.enableEffect = (wrapper) => {
    enableEffect.call(engine, wrapper);
    const draw = wrapper && draws.get(wrapper);
    const stack = draw?.variant && stacks.get(draw.subMesh.getMaterial()!);
    if (stack) passCode.value!.bind(draw, stack, (wrapper as DrawWrapper).effect!);
  };
}

/** Returns a stub effect that is never ready. The pass then skips the mesh, and tries again in the next frame. */
function unreadyEffect(engine: AbstractEngine): Effect {
  const effect: Partial<Effect> = {
    defines: "",
    isReady: () => false,
    getEngine: () => engine,
    dispose: () => undefined,
  };
  return effect as Effect;
}
