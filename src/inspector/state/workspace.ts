import type { Material } from "@babylonjs/core/Materials/material.pure.js";
import type { AbstractMesh } from "@babylonjs/core/Meshes/abstractMesh.pure.js";
import type { Scene } from "@babylonjs/core/scene.pure.js";
import type { ISceneContext, ISelectionService } from "@babylonjs/inspector";
import { useSyncExternalStore } from "react";
import type { GaborAsset } from "../../asset/types.js";
import { OPTION_NAMES } from "../../babylon/options.js";
import { TRAIT_NAMES } from "../../babylon/terrain/layer.js";
import type { GaborTerrainMaterial } from "../../babylon/terrain/material.js";
import { Drafts } from "./drafts.js";
import { type Ground, groundOf, meshesWith } from "./ground.js";
import { History } from "./history.js";
import { Session } from "./session.js";
import { isMaterial, isMesh, type Target, targetsOf } from "./targets.js";

/** How often changes made by scripts are looked for, in milliseconds. Polling leaves no hook on the scene. */
const POLL_INTERVAL = 250;

/** What the Gabor section and the Spectrum pane share, for as long as one Inspector is open. */
export class Workspace {
  /** The group that was cut or copied, for any asset. */
  clipboard?: GaborAsset;
  readonly drafts = new Drafts(() => this.notify());
  private chosen?: Target;
  private revision = 0;
  private seen: unknown[] = [];
  private readonly sessions = new Map<Target, Session>();
  private readonly histories = new WeakMap<object, History>();
  private readonly listeners = new Set<() => void>();
  private readonly stop: () => void;

  constructor(
    private readonly selection: ISelectionService,
    private readonly context: ISceneContext,
  ) {
    const observer = selection.onSelectedEntityChanged.add(this.notify);
    const timer = setInterval(() => this.poll(), POLL_INTERVAL);
    this.stop = () => {
      observer.remove();
      clearInterval(timer);
    };
  }

  get scene(): Scene {
    return this.context.currentScene!;
  }

  get mesh(): AbstractMesh | undefined {
    const entity: unknown = this.selection.selectedEntity;
    return isMesh(entity) ? entity : undefined;
  }

  /** The selected entity; for a mesh that has one, its material. */
  private get owner(): object {
    return this.mesh?.material ?? this.selection.selectedEntity ?? this;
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
    const { owner } = this;
    if (!this.histories.has(owner)) this.histories.set(owner, new History(this.afterChange));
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

  /** A material that takes the place of the selected one goes on with its history. */
  handOver(material: Material): void {
    this.histories.set(material, this.history);
  }

  chooseLayer(layer: Target): void {
    this.chosen = layer;
    this.notify();
  }

  private readonly afterChange = (): void => {
    if (this.material) this.drafts.keep(this.material);
    this.notify();
  };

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
    this.drafts.flush();
    this.listeners.clear();
    for (const session of this.sessions.values()) session.dispose();
    this.sessions.clear();
  }

  private poll(): void {
    const names = ["asset", "lit", ...TRAIT_NAMES, ...OPTION_NAMES] as const;
    const now = [
      this.owner,
      this.terrain?.settings,
      ...(this.terrain?.layers.map((layer) => this.terrain!.tileOf(layer)) ?? []),
      ...this.targets.flatMap((target) => [target, ...names.map((name) => target[name])]),
    ];
    if (now.length !== this.seen.length || now.some((value, i) => value !== this.seen[i])) this.notify();
    this.seen = now;
  }
}

/** The current session. The component renders again after every change. */
export function useSession(workspace: Workspace): Session | undefined {
  useSyncExternalStore(workspace.subscribe, workspace.getRevision);
  return workspace.session;
}
