// An editor that shows a photo with four draggable crop corners and a brush that masks areas out of the fit. The editor
// depends only on the DOM, not on React or the Inspector, so the demo uses it too.
import { markUnused, OUTSIDE_LIGHT, thumbnailOf } from "../../analysis/compare/preparation-picture.js";
import { cornersOf, faultOfCorners } from "../../analysis/prepare/corners.js";
import type { GaborImage } from "../../asset/image.js";
import type { Preparation } from "../../asset/types.js";
import { clamp } from "../../math/numbers.js";
import { BrushedMask } from "./brushed-mask.js";

/** The fit options that the user has set in the photo editor. */
export interface PhotoChoice {
  corners?: number[];
  mask?: GaborImage;
}

/**
 * The mask brush's mode: "out" excludes areas from the fit and "in" includes them. If undefined, the brush is off and
 * touching the photo scrolls the page.
 */
export type PhotoBrush = "out" | "in" | undefined;

const PICTURE_SIDE = 640;
const CORNER_NAMES = ["Top left", "Top right", "Bottom right", "Bottom left"];
/** The size of a corner handle's touch target, in CSS pixels. The photo's margin is half this size. */
const HANDLE = 40;
/** An arrow key moves a corner by KEY_STEP of the photo's width. The refit starts KEY_PAUSE milliseconds later. */
const [KEY_STEP, KEY_PAUSE] = [1 / 200, 500];
const ARROWS: Record<string, number[]> = {
  ArrowLeft: [-1, 0],
  ArrowRight: [1, 0],
  ArrowUp: [0, -1],
  ArrowDown: [0, 1],
};

export class PhotoEditor {
  readonly element: HTMLElement;
  private readonly canvas: HTMLCanvasElement;
  private readonly handles: HTMLButtonElement[];
  private shown?: { photo: GaborImage; picture: ReturnType<typeof thumbnailOf> };
  private mask!: BrushedMask;
  private corners: number[] = [];
  private choice: PhotoChoice = {};
  private brush: PhotoBrush;
  private keyTimer?: ReturnType<typeof setTimeout>;

  /** Builds the editor's elements. `onChoice` is called when a corner drag or a brush stroke ends. */
  constructor(
    page: Document,
    private readonly onChoice: (choice: PhotoChoice) => void,
  ) {
    const frame = page.createElement("div");
    this.element = page.createElement("div");
    this.element.style.cssText = `padding: ${HANDLE / 2}px; user-select: none`;
    frame.style.position = "relative";
    this.canvas = Object.assign(page.createElement("canvas"), {
      role: "img",
      ariaLabel: "The photo, with what is left out",
    });
    this.canvas.style.cssText = "display: block; width: 100%";
    this.handles = CORNER_NAMES.map((name, corner) => this.createHandle(page, name, corner));
    frame.append(this.canvas, ...this.handles);
    this.element.append(frame);
    this.onDrag(this.canvas, () => this.beginStroke());
  }

  /**
   * Shows a photo with the crop corners and mask in the user's `choice`. Any that the user has not set are taken from
   * `preparation`, the asset's record of how the fit cropped and masked the photo.
   */
  show(photo: GaborImage, preparation: Preparation = {}, choice: PhotoChoice = {}): void {
    if (this.shown?.photo !== photo) this.shown = { photo, picture: thumbnailOf(photo, PICTURE_SIDE) };
    this.choice = choice;
    this.corners = choice.corners ?? preparation.corners ?? cornersOf({ x: 0, y: 0, ...photo });
    this.mask = new BrushedMask(photo, choice.mask, preparation.unused);
    this.draw();
  }

  setBrush(brush: PhotoBrush): void {
    this.brush = brush;
    Object.assign(this.canvas.style, { touchAction: brush ? "none" : "", cursor: brush ? "crosshair" : "" });
  }

  private createHandle(page: Document, name: string, corner: number): HTMLButtonElement {
    const handle = Object.assign(page.createElement("button"), { type: "button", ariaLabel: `${name} corner` });
    handle.style.cssText = `position: absolute; width: ${HANDLE}px; height: ${HANDLE}px; margin: ${-HANDLE / 2}px; padding: 0;
      border: none; border-radius: 50%; cursor: move; touch-action: none;
      background: radial-gradient(circle, #fff 0 6px, #000 7px 8px, transparent 9px)`;
    this.onDrag(handle, (start) => {
      const [x, y] = this.corners.slice(2 * corner);
      const before = this.corners;
      return {
        move: ([u, v]) => this.moveCorner(corner, x + u - start[0], y + v - start[1]),
        end: () => this.corners !== before && this.choose({ corners: this.corners }),
      };
    });
    handle.addEventListener("keydown", (event) => {
      if (!ARROWS[event.key] || !this.shown) return;
      event.preventDefault();
      const step = Math.ceil(KEY_STEP * this.shown.photo.width);
      const [x, y] = ARROWS[event.key].map((direction, axis) => this.corners[2 * corner + axis] + step * direction);
      this.moveCorner(corner, x, y);
      this.draw();
      clearTimeout(this.keyTimer);
      this.keyTimer = setTimeout(() => this.choose({ corners: this.corners }), KEY_PAUSE);
    });
    return handle;
  }

  /** Moves a corner, clamped to the photo. A move that would make the quadrilateral invalid is ignored. */
  private moveCorner(corner: number, x: number, y: number): void {
    const { width, height } = this.shown!.photo;
    const moved = this.corners.toSpliced(
      2 * corner,
      2,
      Math.round(clamp(x, 0, width)),
      Math.round(clamp(y, 0, height)),
    );
    if (!faultOfCorners(moved) && `${moved}` !== `${this.corners}`) this.corners = moved;
  }

  private beginStroke(): Drag | undefined {
    const [{ brush }, { width, height }] = [this, this.shown!.photo];
    let last: number[] | undefined;
    return (
      brush && {
        move: ([x, y]) => {
          const place = [x / width, y / height];
          this.mask.stroke(last ?? place, place, brush === "in");
          last = place;
        },
        end: () => this.choose({ mask: this.mask.toImage() }),
      }
    );
  }

  private choose(change: PhotoChoice): void {
    this.choice = { ...this.choice, ...change };
    this.onChoice(this.choice);
  }

  /** Calls `begin` when `target` is pressed, and tracks that pointer until release. Positions are in photo pixels. */
  private onDrag(target: HTMLElement, begin: (start: number[]) => Drag | undefined): void {
    const placeOf = ({ clientX, clientY }: PointerEvent): number[] => {
      const [box, { width, height }] = [this.canvas.getBoundingClientRect(), this.shown!.photo];
      return [((clientX - box.left) * width) / box.width, ((clientY - box.top) * height) / box.height];
    };
    target.addEventListener("pointerdown", (press) => {
      const drag = this.shown && press.isPrimary && press.button === 0 && begin(placeOf(press));
      if (!drag) return;
      const listening = new AbortController();
      const follow = (event: PointerEvent): void => {
        if (event.pointerId !== press.pointerId) return;
        drag.move(placeOf(event));
        this.draw();
      };
      target.setPointerCapture(press.pointerId);
      target.addEventListener("pointermove", follow, listening);
      for (const type of ["pointerup", "pointercancel"] as const)
        target.addEventListener(
          type,
          ({ pointerId }) => {
            if (pointerId !== press.pointerId) return;
            listening.abort();
            drag.end();
          },
          listening,
        );
      follow(press);
    });
  }

  private draw(): void {
    const [{ photo, picture }, { canvas, corners }] = [this.shown!, this];
    const marked = { ...picture, data: picture.data.slice() };
    markUnused(marked, this.mask.used);
    const context = Object.assign(canvas, { width: picture.width, height: picture.height }).getContext("2d")!;
    context.putImageData(new ImageData(marked.data, marked.width), 0, 0);
    const [outline, outside, scale] = [new Path2D(), new Path2D(), picture.width / photo.width];
    this.handles.forEach(({ style }, corner) => {
      const [x, y] = corners.slice(2 * corner);
      outline.lineTo(scale * x, scale * y);
      Object.assign(style, { left: `${(100 * x) / photo.width}%`, top: `${(100 * y) / photo.height}%` });
    });
    outline.closePath();
    outside.rect(0, 0, canvas.width, canvas.height);
    outside.addPath(outline);
    Object.assign(context, { fillStyle: `rgb(0 0 0 / ${1 - OUTSIDE_LIGHT})`, strokeStyle: "#fff", lineWidth: 2 });
    context.fill(outside, "evenodd");
    context.stroke(outline);
  }
}

interface Drag {
  move(place: number[]): void;
  end(): void;
}
