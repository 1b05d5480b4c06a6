import type { Attempt } from "../controls/attempt.js";
import { meshesWith } from "../state/ground.js";
import { inputElementOf } from "../state/undo-keys.js";
import type { Workspace } from "../state/workspace.js";
import { Cursor } from "./cursor.js";
import { type Hit, hitAt } from "./hit.js";
import { Painting, type Tools } from "./painting.js";

export interface PainterSetup {
  workspace: Workspace;
  /** Returns the current brush and the quantity that it paints. */
  tools(): Tools;
  attempt: Attempt;
  /** Called after each stroke, with a notice for the user if there is one. */
  onStroke(notice?: string): void;
}

/** A fast pointer move is split into ray casts about STEP_PIXELS screen pixels apart, up to MAX_STEPS of them. */
const [STEP_PIXELS, MAX_STEPS] = [16, 8];

/** Paints with the primary mouse button, a pen or touch, and keeps that input from the camera, until disposed. */
export class Painter {
  private readonly listening = new AbortController();
  private readonly cursor: Cursor;
  private readonly element: HTMLElement;
  private readonly touchAction: string;
  /** The pointer that is pressed, with its last screen position and the surface point picked there. */
  private pressed?: { id: number; x: number; y: number; hit?: Hit };
  private current?: Painting;

  constructor(private readonly setup: PainterSetup) {
    const engine = setup.workspace.scene.getEngine();
    this.element = inputElementOf(engine)!;
    this.cursor = new Cursor(engine.getRenderingCanvas()!);
    this.touchAction = this.element.style.touchAction;
    this.element.style.touchAction = "none";
    const view = this.element.ownerDocument.defaultView!;
    // Listen in the capture phase, to get pointer events before the camera does.
    const options = { capture: true, signal: this.listening.signal };
    view.addEventListener("pointerdown", (event) => this.press(event), options);
    view.addEventListener("pointermove", (event) => this.move(event), options);
    for (const type of ["pointerup", "pointercancel"] as const)
      view.addEventListener(type, (event) => this.release(event), options);
    view.addEventListener("blur", () => this.finish(), { signal: options.signal });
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
    const steps = Math.min(MAX_STEPS, 1 + Math.floor(Math.hypot(across, down) / STEP_PIXELS));
    for (let step = 1; step <= steps; step++) {
      const hit = this.hit(pressed.x + (across * step) / steps, pressed.y + (down * step) / steps);
      // Do not paint a line between picked points at very different distances from the camera: when the pointer crosses
      // a ridge, the picked point jumps to ground far behind the ridge.
      const isJoined = hit && pressed.hit && Math.abs(Math.log(hit.distance / pressed.hit.distance)) < 0.4;
      if (hit) this.setup.attempt(() => this.draw(isJoined ? pressed.hit! : hit, hit));
      pressed.hit = hit;
    }
    Object.assign(pressed, { x: clientX, y: clientY });
    this.current?.show();
    this.showCursor(pressed.hit);
  }

  private draw(from: Hit, to: Hit): void {
    (this.current ??= new Painting(this.setup.workspace, this.setup.tools(), to)).line(from, to);
  }

  private finish(): void {
    const { current } = this;
    this.current = this.pressed = undefined;
    current?.finish();
    if (current) this.setup.onStroke(current.notice);
  }
}
