const MAX_SWEEPS = 50;

/**
 * Returns the orthonormal basis, one axis per row, that best diagonalizes all the symmetric matrices at once, by Jacobi
 * rotations (Cardoso and Souloumiac 1996). For a single matrix the axes are its eigenvectors.
 */
export function jointDiagonalize(matrices: readonly number[][][]): number[][] {
  const work = matrices.map((matrix) => matrix.map((row) => [...row]));
  const axes = work[0].map((row, i) => row.map((_, j): number => (i === j ? 1 : 0)));
  for (let sweep = 0, turned = true; turned && sweep < MAX_SWEEPS; sweep++) {
    turned = false;
    for (let p = 0; p < axes.length; p++)
      for (let q = p + 1; q < axes.length; q++) {
        const angle = bestAngle(work, p, q);
        if (Math.abs(angle) < 1e-9) continue;
        turned = true;
        const [cos, sin] = [Math.cos(angle), Math.sin(angle)];
        const turn = (a: number, b: number): number[] => [cos * a + sin * b, cos * b - sin * a];
        for (const rows of [axes, ...work])
          for (let k = 0; k < axes.length; k++) [rows[p][k], rows[q][k]] = turn(rows[p][k], rows[q][k]);
        for (const row of work.flat()) [row[p], row[q]] = turn(row[p], row[q]);
      }
  }
  return axes;
}

function bestAngle(matrices: number[][][], p: number, q: number): number {
  let [along, across] = [0, 0];
  for (const matrix of matrices) {
    const [difference, coupling] = [matrix[p][p] - matrix[q][q], 2 * matrix[p][q]];
    along += difference ** 2 - coupling ** 2;
    across += 2 * difference * coupling;
  }
  return Math.atan2(across, along) / 4;
}
