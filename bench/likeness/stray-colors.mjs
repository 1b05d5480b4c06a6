// Measures the share of a drawing's blocks whose mean colour does not occur in the clean part of the photo. Such blocks
// are traces of a shadow or a foreign object.
// Images are { width, height, data } in RGBA. The clean part is a list of rectangles [left, top, right, bottom], in
// fractions of the photo's size.

/** A block's side, as a share of the photo's longer side. */
const BLOCK = 1 / 32;
/** Two mean colours count as alike if their distance, in 8-bit levels, is less than this. */
const ALIKE = 12;

function blockColors({ width, height, data }, [left, top, right, bottom], side, stride) {
  const colors = [];
  for (let y = Math.round(top * height); y + side <= bottom * height; y += stride)
    for (let x = Math.round(left * width); x + side <= right * width; x += stride) {
      const color = [0, 0, 0];
      for (let at = 0; at < side * side; at++)
        for (let i = 0; i < 3; i++)
          color[i] += data[4 * ((y + Math.floor(at / side)) * width + x + (at % side)) + i] / side ** 2;
      colors.push(color);
    }
  return colors;
}

export function strayShare(photo, cleanPart, drawing) {
  const side = Math.round(BLOCK * Math.max(photo.width, photo.height));
  const clean = cleanPart.flatMap((rectangle) => blockColors(photo, rectangle, side, side >> 1));
  const drawn = blockColors(drawing, [0, 0, 1, 1], side, side);
  const isKnown = ([r, g, b]) => clean.some((other) => Math.hypot(r - other[0], g - other[1], b - other[2]) < ALIKE);
  return drawn.filter((color) => !isKnown(color)).length / drawn.length;
}
