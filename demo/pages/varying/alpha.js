const STEPS = 1000;

/**
 * Returns the lower of the two grid levels that bracket a kernel of `size`, and `alpha`: how far the size lies towards
 * the upper level, from 0 to 1.
 */
function gridLevel(size) {
  const level = Math.floor(Math.log2(size));
  return { level, alpha: size / 2 ** level - 1 };
}

/**
 * Plots α, a kernel's position between two grid levels, along a ramp of scale. Each level is labelled at the right end
 * of its range.
 */
export function drawAlpha(svg, [left, right]) {
  const points = Array.from({ length: STEPS + 1 }, (_, i) => ({
    u: i / STEPS,
    ...gridLevel(left + ((right - left) * i) / STEPS),
  }));
  svg.querySelector("polyline").setAttribute("points", points.map(({ u, alpha }) => `${u},${1 - alpha}`).join(" "));
  const labels = points
    .filter(({ level }, i) => level !== points[i + 1]?.level)
    .map(({ u, level }) => {
      const label = document.createElementNS(svg.namespaceURI, "text");
      const place = { x: `${100 * u}%`, y: 16, dx: -6, "text-anchor": "end" };
      for (const [name, value] of Object.entries(place)) label.setAttribute(name, value);
      label.textContent = level;
      return label;
    });
  svg.querySelector("g").replaceChildren(...labels);
}
