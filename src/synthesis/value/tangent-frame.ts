type Vector = readonly [number, number, number];

function normalized([x, y, z]: Vector): Vector {
  const length = Math.hypot(x, y, z);
  return [x / length, y / length, z / length];
}

/**
 * Returns a surface's right, down and normal vectors, such that the photo's top points along `guide`. The normal is in
 * the 3D noise's axes (the photo's x and y, then height), and the guide in the mesh's axes. Where the two are parallel,
 * as on level ground, a small bias orients the photo as the world mapping does.
 */
export function tangentFrame(givenNormal: Vector, guide: Vector): number[] {
  const [nx, ny, nz] = normalized(givenNormal);
  const [x, y, z] = [1e-5 - guide[0], 1e-3 + guide[2], -guide[1]];
  const along = nx * x + ny * y + nz * z;
  const [dx, dy, dz] = normalized([x - along * nx, y - along * ny, z - along * nz]);
  return [dy * nz - dz * ny, dz * nx - dx * nz, dx * ny - dy * nx, dx, dy, dz, nx, ny, nz];
}
