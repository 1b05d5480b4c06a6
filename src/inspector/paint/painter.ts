import type { Vector3 } from "@babylonjs/core/Maths/math.vector.pure.js";
import { sharesNear } from "../../babylon/terrain/sampler/sampler.js";
import { sum } from "../../math/numbers.js";
import type { Attempt } from "../controls/attempt.js";
import { meshesWith } from "../state/ground.js";
import { type History, type Step, together, travelByKey } from "../state/history.js";
import type { Workspace } from "../state/workspace.js";
import { Cursor } from "./cursor.js";
import type { Brush } from "./dab.js";
import { type Hit, hitAt } from "./hit.js";
import { inksFor, makeMaps, placeOf, type Subject } from "./inks.js";
import { voxelSizeFor } from "./limits.js";
import { PaintSpace } from "./space.js";
import { Stroke } from "./stroke.js";

export interface PainterSetup {
  workspace: Workspace;
  /** As they are at the moment. */
  tools(): { subject: Subject; brush: Brush };
  attempt: Attempt;
}

/** A fast move is followed over the ground in steps of so many pixels, and at most so many steps. */
const [STEP_PIXELS, MOST_STEPS] = [16, 8];

/** Takes the primary button, a pen or a finger away from the camera, and paints with it, until it is disposed. */
export class Painter {
  private readonly listening = new AbortController();
  private readonly cursor: Cursor;
  private readonly element: HTMLElement;
  private readonly touchAction: string;
  /** The pointer that is down, and where it last was. */
  private pressed?: { id: number; x: number; y: number; hit?: Hit };
  private current?: { stroke: Stroke; making: Step; history: History };

  constructor(private readonly setup: PainterSetup) {
    const engine = setup.workspace.scene.getEngine();
    // Without the module for several views, `getInputElement` ignores this property.
    this.element = engine.inputElement ?? engine.getInputElement()!;
    this.cursor = new Cursor(engine.getRenderingCanvas()!);
    this.touchAction = this.element.style.touchAction;
    this.element.style.touchAction = "none";
    const view = this.element.ownerDocument.defaultView!;
    // On their way down, before the camera has them.
    const options = { capture: true, signal: this.listening.signal };
    view.addEventListener("pointerdown", (event) => this.press(event), options);
    view.addEventListener("pointermove", (event) => this.move(event), options);
    for (const type of ["pointerup", "pointercancel"] as const)
      view.addEventListener(type, (event) => this.release(event), options);
    view.addEventListener("blur", () => this.finish(), { signal: options.signal });
    view.addEventListener("keydown", (event) => this.travel(event), options);
  }

  dispose(): void {
    this.finish();
    this.listening.abort();
    this.cursor.dispose();
    this.element.style.touchAction = this.touchAction;
  }

  private isOver({ target }: Event): boolean {
    return this.element.contains(target as Node);
  }

  private press(event: PointerEvent): void {
    if (!this.isOver(event) || event.button !== 0) return;
    event.stopPropagation();
    if (this.pressed) return;
    this.pressed = { id: event.pointerId, x: event.clientX, y: event.clientY };
    this.follow(event);
  }

  private move(event: PointerEvent): void {
    if (this.pressed) {
      event.stopPropagation();
      if (event.pointerId === this.pressed.id) this.follow(event);
    } else
      this.showCursor(this.isOver(event) && event.buttons === 0 ? this.hit(event.clientX, event.clientY) : undefined);
  }

  private release(event: PointerEvent): void {
    if (event.pointerId !== this.pressed?.id) return;
    event.stopPropagation();
    this.finish();
    if (event.pointerType === "touch") this.cursor.hide();
  }

  /** The Inspector's own areas take these keys themselves. */
  private travel(event: KeyboardEvent): void {
    const { history } = this.setup.workspace;
    if (event.target === this.element.ownerDocument.body || this.isOver(event)) travelByKey(history, event);
  }

  private hit(x: number, y: number): Hit | undefined {
    const { material } = this.setup.workspace;
    return material && hitAt(material, x, y);
  }

  private showCursor(hit?: Hit): void {
    const { material } = this.setup.workspace;
    if (hit) this.cursor.show(hit, this.setup.tools().brush, meshesWith(material!));
    else this.cursor.hide();
  }

  private follow({ clientX, clientY }: PointerEvent): void {
    const pressed = this.pressed!;
    const [across, down] = [clientX - pressed.x, clientY - pressed.y];
    const steps = Math.min(MOST_STEPS, 1 + Math.floor(Math.hypot(across, down) / STEP_PIXELS));
    for (let step = 1; step <= steps; step++) {
      const hit = this.hit(pressed.x + (across * step) / steps, pressed.y + (down * step) / steps);
      // Over a ridge the pointer jumps to the ground far behind it, and what lies between is not painted.
      const isJoined = hit && pressed.hit && Math.abs(Math.log(hit.distance / pressed.hit.distance)) < 0.4;
      if (hit)
        this.setup.attempt(() => (this.current ??= this.begin(hit)).stroke.line(isJoined ? pressed.hit! : hit, hit));
      pressed.hit = hit;
    }
    Object.assign(pressed, { x: clientX, y: clientY });
    this.current?.stroke.show();
    this.showCursor(pressed.hit);
  }

  private begin(hit: Hit): NonNullable<Painter["current"]> {
    const { workspace } = this.setup;
    const { subject, brush } = this.setup.tools();
    const { history, targets, terrain, ground } = workspace;
    const { target } = workspace.session!;
    if (subject === "share" && targets.length < 2) throw new Error("Add a second layer to paint with.");
    const making = makeMaps(workspace, subject, { voxelSize: voxelSizeFor(ground, brush.size) });
    const inks = inksFor(workspace, subject, brush.erases);
    const space = new PaintSpace(terrain ?? target, ground.meshes, hit);
    const [{ bounds }, { x, z }] = [placeOf(target, subject) ?? inks[0], space.fromScene(hit.position)];
    if (bounds && (x < bounds[0] || z < bounds[1] || x > bounds[2] || z > bounds[3])) {
      making.undo();
      const [left, near, right, far] = bounds.map(Math.round);
      throw new Error(
        `This flat map lies from x = ${left} to ${right} and from z = ${near} to ${far}, and this is outside it.`,
      );
    }
    const above = targets.indexOf(target) + 1;
    const openness = (point: Vector3): number =>
      Math.max(0, 1 - sum(sharesNear(terrain!, space.toScene(point)).slice(above)));
    history.inGesture = true;
    return { stroke: new Stroke(inks, { brush, space, openness }, target.mapping === "uv"), making, history };
  }

  private finish(): void {
    const { current } = this;
    this.current = this.pressed = undefined;
    current?.history.endGesture();
    current?.history.record(together([current.making, current.stroke.finish()]));
  }
}
