import type { Scene } from "@babylonjs/core/scene.pure.js";
import type { ISceneContext, ISelectionService } from "@babylonjs/inspector";
import { useSyncExternalStore } from "react";
import type { GaborAsset } from "../../asset/types.js";
import { OPTION_NAMES } from "../../babylon/options.js";
import { Session } from "./session.js";
import { type Target, targetsOf } from "./targets.js";

/** How often changes made by scripts are looked for, in milliseconds. Polling leaves no hook on the scene. */
const POLL_INTERVAL = 250;

/** What the Gabor section and the Spectrum pane share, for as long as one Inspector is open. */
export class Workspace {
  /** The group that was cut or copied, for any asset. */
  clipboard?: GaborAsset;
  private layer = 0;
  private revision = 0;
  private seen: unknown[] = [];
  private readonly sessions = new Map<Target, Session>();
  private readonly listeners = new Set<() => void>();
  private readonly stop: () => void;

  constructor(
    private readonly selection: ISelectionService,
    private readonly context: ISceneContext,
  ) {
    const observer = selection.onSelectedEntityChanged.add(() => this.chooseLayer(0));
    const timer = setInterval(() => this.poll(), POLL_INTERVAL);
    this.stop = () => {
      observer.remove();
      clearInterval(timer);
    };
  }

  get scene(): Scene {
    return this.context.currentScene!;
  }

  /** Those of the selected entity; for a mesh, of its material. */
  get targets(): Target[] {
    const entity: { material?: unknown } | null = this.selection.selectedEntity;
    return targetsOf(entity?.material ?? entity);
  }

  get session(): Session | undefined {
    const { targets } = this;
    const target = targets[Math.min(this.layer, targets.length - 1)];
    if (target && !this.sessions.has(target)) this.sessions.set(target, new Session(target, this.notify));
    return this.sessions.get(target);
  }

  /** Differs between sessions, as a key for React. */
  get sessionKey(): number {
    return [...this.sessions.values()].indexOf(this.session!);
  }

  select(entity: object): void {
    this.selection.selectedEntity = entity;
  }

  chooseLayer(layer: number): void {
    this.layer = layer;
    this.notify();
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
  }

  private poll(): void {
    const names = ["asset", "rule", "lit", ...OPTION_NAMES] as const;
    const now = this.targets.flatMap((target) => [target, ...names.map((name) => target[name])]);
    if (now.length !== this.seen.length || now.some((value, i) => value !== this.seen[i])) this.notify();
    this.seen = now;
  }
}

/** The current session. The component renders again after every change. */
export function useSession(workspace: Workspace): Session | undefined {
  useSyncExternalStore(workspace.subscribe, workspace.getRevision);
  return workspace.session;
}
