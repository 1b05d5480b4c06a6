import { Matrix, Vector3 } from "@babylonjs/core/Maths/math.vector.pure.js";
import type { AbstractMesh } from "@babylonjs/core/Meshes/abstractMesh.pure.js";
import { groundAt } from "../../babylon/terrain/sampler/ground.js";
import { TAU } from "../../math/numbers.js";
import { NOISE_DEFAULTS } from "../../synthesis/options.js";
import type { Hit } from "./hit.js";
import type { Brush } from "./dab.js";

const SVG = "http://www.w3.org/2000/svg";
const POINTS = 40;
/** The cosine of the steepest slope on which the brush outline follows the terrain's height. */
const MIN_DRAPE_COSINE = 0.7;

/** The brush's outline on the ground. It is an SVG overlay on the canvas, so it needs no shader or scene changes. */
export class Cursor {
  private readonly picture: SVGSVGElement;
  private readonly rings: SVGPolygonElement[];

  constructor(private readonly canvas: HTMLElement) {
    const page = canvas.ownerDocument;
    this.picture = page.body.appendChild(page.createElementNS(SVG, "svg"));
    this.picture.setAttribute("aria-label", "Brush");
    // Three rings: a dark outline under a light outline, and a dashed ring where the brush's falloff starts.
    this.rings = ["stroke: #000a; stroke-width: 3.5", "stroke-width: 1.5", "stroke-dasharray: 3 4"].map((style) => {
      const ring = this.picture.appendChild(page.createElementNS(SVG, "polygon"));
      ring.style.cssText = `fill: none; stroke: #fff; ${style}`;
      return ring;
    });
    this.hide();
  }

  /**
   * Draws the brush's outline at a picked point. The outline follows the height of `meshes` on gentle slopes, and
   * otherwise lies in the plane of the picked triangle.
   */
  show({ camera, position, normal }: Hit, { size, softness }: Brush, meshes: AbstractMesh[]): void {
    const terrain = Math.abs(normal[1]) > MIN_DRAPE_COSINE ? meshes : undefined;
    const { left, top, width, height } = this.canvas.getBoundingClientRect();
    this.picture.style.cssText = `position: fixed; left: ${left}px; top: ${top}px; width: ${width}px; height: ${height}px; pointer-events: none`;
    const [centre, up] = [Vector3.FromArray(position), terrain ? Vector3.Up() : Vector3.FromArray(normal)];
    const across = up.cross(Math.abs(up.x) < 0.9 ? Vector3.Right() : Vector3.Forward()).normalize();
    const view = camera.viewport.toGlobal(width, height);
    view.y = height - view.y - view.height;
    const transform = camera.getViewMatrix().multiply(camera.getProjectionMatrix());
    const outline = (radius: number): string =>
      Array.from({ length: POINTS }, (_, i) => {
        const angle = (TAU * i) / POINTS;
        const point = centre
          .add(across.scale(radius * Math.cos(angle)))
          .add(up.cross(across).scale(radius * Math.sin(angle)));
        if (terrain) point.y = groundAt(terrain, point, NOISE_DEFAULTS).place.y;
        const { x, y, z } = Vector3.Project(point, Matrix.IdentityReadOnly, transform, view);
        // Skip points with a projected depth above 1, which are behind the camera.
        return z > 1 ? "" : `${x.toFixed(1)},${y.toFixed(1)}`;
      }).join(" ");
    const outer = outline(size / 2);
    [outer, outer, outline((size / 2) * (1 - softness))].forEach((points, i) =>
      this.rings[i].setAttribute("points", points),
    );
  }

  hide(): void {
    this.picture.style.cssText = "display: none";
  }

  dispose(): void {
    this.picture.remove();
  }
}
