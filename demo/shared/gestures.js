const KEY_DRAGS = { ArrowLeft: [40, 0], ArrowRight: [-40, 0], ArrowUp: [0, 40], ArrowDown: [0, -40] };
const KEY_ZOOMS = { "+": 1.25, "=": 1.25, "-": 0.8 };

/**
 * Handles mouse, touch and keys on a view. `drag(dx, dy)` gets CSS pixels. `zoom(factor, x, y)` gets the point to zoom
 * about, relative to the view's centre. Without `zoom`, the wheel and vertical swipes scroll the page.
 */
export function onGestures(stage, view, { drag, zoom }) {
  const pointers = new Map();
  const zoomAt = (factor, x, y) => {
    const { left, top, width, height } = view.getBoundingClientRect();
    zoom?.(factor, x - left - width / 2, y - top - height / 2);
    stage.redraw();
  };
  view.tabIndex = 0;
  if (!zoom) view.style.touchAction = "pan-y";

  view.addEventListener("pointerdown", (event) => {
    view.setPointerCapture(event.pointerId);
    pointers.set(event.pointerId, event);
  });
  view.addEventListener("lostpointercapture", ({ pointerId }) => pointers.delete(pointerId));
  view.addEventListener("pointermove", (event) => {
    const last = pointers.get(event.pointerId);
    if (!last) return;
    pointers.set(event.pointerId, event);
    const other = [...pointers.values()].find((pointer) => pointer !== event);
    const gap = ({ x, y }) => Math.hypot(x - other.x, y - other.y) || 1;
    drag((event.x - last.x) / pointers.size, (event.y - last.y) / pointers.size);
    if (other) zoomAt(gap(event) / gap(last), (event.x + other.x) / 2, (event.y + other.y) / 2);
    stage.redraw();
  });
  view.addEventListener(
    "wheel",
    (event) => {
      if (!zoom) return;
      event.preventDefault();
      zoomAt(2 ** (-event.deltaY / (event.deltaMode ? 12 : 400)), event.x, event.y);
    },
    { passive: false },
  );
  view.addEventListener("keydown", (event) => {
    if (event.ctrlKey || event.metaKey || event.altKey) return;
    if (event.key in KEY_DRAGS) drag(...KEY_DRAGS[event.key]);
    else if (event.key in KEY_ZOOMS) zoom?.(KEY_ZOOMS[event.key], 0, 0);
    else return;
    event.preventDefault();
    stage.redraw();
  });
}
