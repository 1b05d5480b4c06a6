import type { Material } from "@babylonjs/core/Materials/material.pure.js";
import type { AbstractMesh } from "@babylonjs/core/Meshes/abstractMesh.pure.js";
import type { InstancedMesh } from "@babylonjs/core/Meshes/instancedMesh.pure.js";
import { Logger } from "@babylonjs/core/Misc/logger.js";
import type { Scene } from "@babylonjs/core/scene.pure.js";
import type { ISceneContext, ISelectionService } from "@babylonjs/inspector";
import { useSyncExternalStore } from "react";
import type { GaborAsset } from "../../asset/types.js";
import { OPTION_NAMES } from "../../babylon/options.js";
import { TRAIT_NAMES } from "../../babylon/terrain/layer.js";
import type { GaborTerrainMaterial } from "../../babylon/terrain/material.js";
import { messageOf } from "../../import/errors.js";
import { isTextureLike } from "../../synthesis/vary.js";
import { givenMaterialOf, sourceMeshesOf } from "../drafts/belonging.js";
import { Drafts } from "../drafts/drafts.js";
import { type Ground, groundOf, meshesWith } from "./ground.js";
import { History, handleUndoKey } from "./history.js";
import { Session } from "./session.js";
import { isMaterial, isMesh, type Target, targetsOf } from "./targets.js";
import { isForCanvas } from "./undo-keys.js";

/** How often to poll for changes made by scripts, in milliseconds. Polling avoids adding observers to the scene. */
const POLL_INTERVAL = 250;

/** The event that the Inspector sends when one of its own controls changes a property. */
export interface LineChange {
  entity: unknown;
  propertyKey: PropertyKey;
  oldValue: unknown;
  newValue: unknown;
}

/** The state shared by the Gabor section and the Spectrum pane while one Inspector is open. */
export class Workspace {
  /** The spectrum group that was last cut or copied. It can be pasted into any asset. */
  clipboard?: GaborAsset;
  /** A pending call of `showBrush`. The brush's controls clear the request once they have carried it out. */
  brushRequest?: { switchOn: boolean };
  readonly drafts = new Drafts(() => this.notify());
  private chosen?: Target;
  private revision = 0;
  private seen: unknown[] = [];
  private readonly sessions = new Map<Target, Session>();
  private readonly histories = new Map<object, History>();
  private readonly listeners = new Set<() => void>();
  private readonly stop: () => void;

  constructor(
    private readonly selection: ISelectionService,
    private readonly context: ISceneContext,
  ) {
    const observer = selection.onSelectedEntityChanged.add(() => this.poll(true));
    const timer = setInterval(() => this.poll(), POLL_INTERVAL);
    const listening = new AbortController();
    window.addEventListener("keydown", (event) => this.onKeyDown(event), { capture: true, signal: listening.signal });
    this.stop = () => {
      observer.remove();
      clearInterval(timer);
      listening.abort();
    };
  }

  get scene(): Scene {
    return this.context.currentScene!;
  }

  /** The selected mesh. For an instance this is its source mesh, which holds the material. */
  get mesh(): AbstractMesh | undefined {
    const entity: unknown = this.selection.selectedEntity;
    return isMesh(entity) ? ((entity as InstancedMesh).sourceMesh ?? entity) : undefined;
  }

  /** The object being edited: the selected mesh's material if there is one, otherwise the selected entity. */
  private get owner(): object {
    return this.mesh?.material ?? this.mesh ?? this.selection.selectedEntity ?? this;
  }

  get material(): Material | undefined {
    const { owner } = this;
    return isMaterial(owner) ? owner : undefined;
  }

  get terrain(): GaborTerrainMaterial | undefined {
    const { material } = this;
    return material?.getClassName() === "GaborTerrainMaterial" ? (material as GaborTerrainMaterial) : undefined;
  }

  get ground(): Ground {
    const { material, mesh } = this;
    return groundOf(material ? meshesWith(material) : mesh ? [mesh] : []);
  }

  get targets(): Target[] {
    return targetsOf(this.owner);
  }

  get history(): History {
    return this.historyOf(this.owner);
  }

  historyOf(owner: object): History {
    if (!this.histories.has(owner)) {
      const history: History = new History(() => this.afterChange(history));
      this.histories.set(owner, history);
    }
    return this.histories.get(owner)!;
  }

  get session(): Session | undefined {
    const { targets, sessions } = this;
    const target = targets.find((each) => each === this.chosen) ?? targets[0];
    if (target && !sessions.has(target))
      sessions.set(target, new Session(target, this.history, this.notify, sessions.size));
    return sessions.get(target);
  }

  select(entity: object): void {
    this.selection.selectedEntity = entity;
  }

  /** Scrolls the Paint button into view. With `switchOn`, also switches the brush on if it is off. */
  showBrush(switchOn: boolean): void {
    this.brushRequest = { switchOn };
    this.notify();
  }

  /** Lets `material`, which is about to replace the selected material, inherit the undo history. */
  handOver(material: Material): void {
    this.histories.set(material, this.history);
  }

  chooseLayer(layer: Target): void {
    this.chosen = layer;
    this.notify();
  }

  /** Autosaves a draft after a change in one of Babylon's own controls, which bypass the undo history. */
  followBabylonLine({ entity, propertyKey, oldValue, newValue }: LineChange): void {
    if (!this.material || (isMesh(entity) && propertyKey !== "material")) return;
    const isTexture = [oldValue, newValue].some(isTextureLike);
    this.drafts.keep(this.material, isTexture ? String(propertyKey) : undefined);
  }

  /**
   * Autosaves the material that owns `history`. That material may no longer be selected, since an import can finish
   * after the selection changes.
   */
  private afterChange(history: History): void {
    for (const [owner, own] of this.histories)
      if (own === history && isMaterial(owner) && (owner === this.material || meshesWith(owner).length > 0))
        this.drafts.keep(owner);
    this.notify();
  }

  /** Handles undo and redo keys aimed at the canvas. The Inspector's panes handle these keys themselves. */
  private onKeyDown(event: KeyboardEvent): void {
    const { currentScene } = this.context;
    if (!currentScene || !isForCanvas(event, currentScene.getEngine())) return;
    try {
      if (this.history.canUndo || this.history.canRedo) handleUndoKey(this.history, event);
    } catch (error) {
      Logger.Error(messageOf(error));
    }
  }

  readonly notify = (): void => {
    this.revision++;
    for (const listener of this.listeners) listener();
  };

  readonly subscribe = (listener: () => void): (() => void) => {
    this.listeners.add(listener);
    return () => this.listeners.delete(listener);
  };

  readonly getRevision = (): number => this.revision;

  dispose(): void {
    this.stop();
    this.listeners.clear();
    for (const session of this.sessions.values()) session.dispose();
    this.sessions.clear();
    this.drafts.dispose();
    for (const history of this.histories.values()) history.dispose();
  }

  private poll(hasChanged = false): void {
    const { currentScene } = this.context;
    if (currentScene) sourceMeshesOf(currentScene).forEach(givenMaterialOf);
    if (this.material) this.drafts.watch(this.material);
    this.drafts.followMeshes();
    const names = ["asset", "lit", ...TRAIT_NAMES, ...OPTION_NAMES] as const;
    const now = [
      this.owner,
      this.terrain?.settings,
      ...(this.terrain?.layers.map((layer) => this.terrain!.tileOf(layer)) ?? []),
      ...this.targets.flatMap((target) => [target, ...names.map((name) => target[name])]),
    ];
    if (hasChanged || now.length !== this.seen.length || now.some((value, i) => value !== this.seen[i])) this.notify();
    this.seen = now;
  }
}

/** A React hook that returns the current session and re-renders the component after every change. */
export function useSession(workspace: Workspace): Session | undefined {
  useSyncExternalStore(workspace.subscribe, workspace.getRevision);
  return workspace.session;
}
