// Babylon draws shadow maps, depth, glow and the geometry buffer with shaders of their own, which know nothing of plugins
// and offer no hook. But each of these passes asks a submesh for its draw wrapper, creates an effect by name, and enables
// the wrapper before it draws. This file wraps those three methods. They behave as before for all other materials, and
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

/** The arguments of the engine's `createEffect`. */
export type EffectArguments = Parameters<AbstractEngine["createEffect"]>;

/** One submesh in one pass. */
export interface PassDraw {
  /** The name of the pass's shader, and the defines that Babylon has given that shader. */
  pass: string;
  defines: string;
  subMesh: SubMesh;
  /** The result of `variantOf` for which the wrapper's effect was created. */
  variant: string;
}

/** The shaders that read a material's textures. */
const PASSES = /^(shadowMap|depth|geometry|glowMapGeneration|outline|selection|volumetricLightScatteringPass)$/;
/** Babylon's own effect will do. */
const PLAIN = "";
/** The asset is needed, but its tiles or our code are not there yet. */
const WAITING = "waiting";

/** A game whose assets add nothing to any pass never fetches this. */
const passCode = /* @__PURE__ */ new OnDemand(() => import("./pass-effect.js"), "PASS_CODE");
let hasFailed = false;

const stacks = new WeakMap<Material, NoiseStack>();
const draws = new WeakMap<object, PassDraw>();
/** For each engine that has been wrapped: the submesh whose effect is being made ready, and the id of the render pass. */
const lastAsked = new WeakMap<AbstractEngine, { subMesh?: SubMesh; passId?: number }>();
let isSubMeshWrapped = false;

/** Makes Babylon's other passes draw the holes, the relief and the glow of a material's layers. */
export function joinPasses(material: Material, stack: NoiseStack): void {
  const engine = material.getScene().getEngine();
  stacks.set(material, stack);
  if (!isSubMeshWrapped) wrapSubMeshes();
  if (!lastAsked.has(engine)) wrapEngine(engine);
  material.onDisposeObservable.addOnce(() => lastAsked.set(engine, {}));
}

/** Everything of ours that a pass's effect depends on. */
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
    Logger.Warn(`The shadow shader "${pass}" is not Babylon's, so "${material.name}" casts no holes. ${advice}`, 1);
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
    // Lit materials keep their defines in an object, and the passes in a string.
    if (!mayCreate || (wrapper!.defines && typeof wrapper!.defines === "object")) return wrapper;
    const asked = lastAsked.get((this as unknown as { _engine: AbstractEngine })._engine);
    if (asked) [asked.subMesh, asked.passId] = [this, passId];
    const draw = draws.get(wrapper!);
    // A pass creates its effect again when the wrapper's defines differ from its own.
    if (draw && draw.variant !== variantOf(draw)) wrapper!.defines = null;
    return wrapper;
  };
}

function wrapEngine(engine: AbstractEngine): void {
  lastAsked.set(engine, {});
  const { createEffect, enableEffect } = engine;
  const create = (...given: EffectArguments): Effect => createEffect.apply(engine, given);
  engine.createEffect = (...given) => {
    const [pass, options, , , listedDefines] = given;
    const { subMesh, passId } = lastAsked.get(engine)!;
    const defines = `${listedDefines ?? (options as { defines?: string }).defines}`;
    // A shadow generator may have a shader of the game's own.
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

/** A pass leaves out a mesh whose effect is not ready, and tries again in the next frame. */
function unreadyEffect(engine: AbstractEngine): Effect {
  const effect: Partial<Effect> = {
    defines: "",
    isReady: () => false,
    getEngine: () => engine,
    dispose: () => undefined,
  };
  return effect as Effect;
}
