// An emulated texture unit that counts its bilinear look-ups in `taps`. Each fetch stores its result in `color`.

export class Sampler {
  color = new Float32Array(4);
  taps = 0;

  constructor(texture) {
    Object.assign(this, texture);
    this.starts = [0];
    for (let level = 0; level < this.levels; level++) {
      const [width, height] = this.sizeAt(level);
      this.starts.push(this.starts[level] + 4 * this.depth * width * height);
    }
  }

  sizeAt(level) {
    return [Math.max(1, this.width >> level), Math.max(1, this.height >> level)];
  }

  load(x, y) {
    for (let c = 0; c < 4; c++) this.color[c] = this.texels[4 * (y * this.width + x) + c] ?? 0;
    this.taps++;
  }

  /** `place` is u, v and the slice. */
  atLevel(place, level) {
    this.color.fill(0);
    this.addTrilinear(place, level, 1);
  }

  /** Anisotropic filtering: several trilinear look-ups along the longer side of the footprint. */
  withGradients([u, v, slice], [ux, vx, uy, vy]) {
    const [first, second] = [
      Math.hypot(ux * this.width, vx * this.height),
      Math.hypot(uy * this.width, vy * this.height),
    ];
    const [longer, area] = [Math.max(first, second), Math.abs(ux * vy - uy * vx) * this.width * this.height];
    const ratio = this.levels > 1 ? Math.max(1, Math.min(this.anisotropy, longer, (longer * longer) / area) || 1) : 1;
    const [count, [across, down]] = [Math.ceil(ratio - 0.05), first > second ? [ux, vx] : [uy, vy]];
    this.color.fill(0);
    for (let i = 0; i < count; i++) {
      const along = (i + 0.5) / count - 0.5;
      this.addTrilinear([u + along * across, v + along * down, slice], Math.log2(longer / ratio), 1 / count);
    }
  }

  addTrilinear(place, wanted, weight) {
    const bounded = Math.min(this.levels - 1, Math.max(0, wanted || 0));
    const level = Math.floor(bounded);
    const upper = Math.floor(256 * (bounded - level)) / 256;
    this.addBilinear(place, level, weight * (1 - upper));
    if (upper > 0) this.addBilinear(place, level + 1, weight * upper);
  }

  addBilinear([u, v, wantedSlice], level, weight) {
    const [width, height] = this.sizeAt(level);
    const [x, y, slice] = [
      u * width - 0.5,
      v * height - 0.5,
      Math.min(this.depth - 1, Math.max(0, Math.round(wantedSlice) || 0)),
    ];
    const [left, top] = [Math.floor(x), Math.floor(y)];
    const inside = (at, side) => (this.clamps ? Math.min(side - 1, Math.max(0, at)) : ((at % side) + side) % side);
    for (const row of [top, top + 1])
      for (const column of [left, left + 1]) {
        const share = (weight * (1 - Math.abs(x - column)) * (1 - Math.abs(y - row))) / (this.isFloat ? 1 : 255);
        const at = this.starts[level] + 4 * ((slice * height + inside(row, height)) * width + inside(column, width));
        for (let c = 0; c < 4; c++) this.color[c] += share * this.texels[at + c];
      }
    this.taps++;
  }
}
