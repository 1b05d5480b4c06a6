import { Vector3 } from "@babylonjs/core/Maths/math.vector.pure.js";
import type { AbstractMesh } from "@babylonjs/core/Meshes/abstractMesh.pure.js";
import type { Mesh } from "@babylonjs/core/Meshes/mesh.pure.js";

/**
 * A mesh's world transform in double precision. Babylon's inverse matrix has only single precision, which fails far
 * from the origin.
 */
export class Placement {
  /**
   * The dual basis of the axes: each vector has a dot product of one with its own axis, and zero with the other two.
   */
  private readonly duals: Vector3[];

  constructor(
    private readonly axes: Vector3[],
    private readonly origin: Vector3,
  ) {
    const cofactors = axes.map((_, i) => axes[(i + 1) % 3].cross(axes[(i + 2) % 3]));
    this.duals = cofactors.map((cofactor) => cofactor.scale(1 / cofactors[0].dot(axes[0])));
  }

  /** Creates a transform from the sixteen numbers of a matrix, beginning at the index `start`. */
  static of(matrix: ArrayLike<number>, start = 0): Placement {
    const [x, y, z, origin] = [0, 4, 8, 12].map((row) => Vector3.FromArray(matrix, start + row));
    return new Placement([x, y, z], origin);
  }

  /** Composes two transforms: returns the world transform of a child whose local transform is `inner`. */
  around(inner: Placement): Placement {
    return new Placement(
      inner.axes.map((axis) => this.turn(axis)),
      this.toWorld(inner.origin),
    );
  }

  /**
   * Returns only the scaling of this transform, without rotation or translation. The scaling maps the mesh's local
   * coordinates to the shaders' object space.
   */
  unturned(): Placement {
    const [x, y, z] = this.axes.map((axis) => axis.length());
    return new Placement([new Vector3(x, 0, 0), new Vector3(0, y, 0), new Vector3(0, 0, z)], Vector3.Zero());
  }

  turn(direction: Vector3): Vector3 {
    return combine(this.axes, direction);
  }

  turnBack(direction: Vector3): Vector3 {
    return Vector3.FromArray(this.duals.map((dual) => dual.dot(direction)));
  }

  /** Transforms a normal by the inverse transpose, so that it stays perpendicular to its surface, and normalizes it. */
  turnNormal(normal: Vector3): Vector3 {
    return combine(this.duals, normal).normalize();
  }

  /** Returns the half-extents, along the mesh's local axes, of a world-space sphere with this radius. */
  reachOf(radius: number): number[] {
    return this.duals.map((dual) => radius * dual.length());
  }

  toWorld(point: Vector3): Vector3 {
    return this.turn(point).addInPlace(this.origin);
  }

  toOwn(point: Vector3): Vector3 {
    return this.turnBack(point.subtract(this.origin));
  }
}

function combine([a, b, c]: Vector3[], { x, y, z }: Vector3): Vector3 {
  return a.scale(x).addInPlace(b.scale(y)).addInPlace(c.scale(z));
}

/** Returns the world transform of a mesh, or one transform for each of its thin instances. */
export function placementsOf(mesh: AbstractMesh): Placement[] {
  if (!mesh.isWorldMatrixFrozen && !mesh.isSynchronized()) mesh.computeWorldMatrix(true);
  const own = Placement.of(mesh.getWorldMatrix().asArray());
  const matrices = mesh.hasThinInstances && (mesh as Mesh)._thinInstanceDataStorage.matrixData;
  if (!matrices) return [own];
  return Array.from({ length: (mesh as Mesh).thinInstanceCount }, (_, index) =>
    own.around(Placement.of(matrices, 16 * index)),
  );
}
