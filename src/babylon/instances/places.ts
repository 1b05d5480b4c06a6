import type { AbstractMesh } from "@babylonjs/core/Meshes/abstractMesh.pure.js";

/**
 * Gives the meshes of a group serial numbers ("places") from 1. A disposed mesh's number is reused by the next mesh
 * with the same name.
 */
export class Places {
  private readonly ofMesh = new WeakMap<AbstractMesh, number>();
  private readonly taken = new Set<number>();
  /** For each mesh name: the serial numbers freed by disposed meshes, sorted so that the lowest is last. */
  private readonly left = new Map<string, number[]>();
  private highest = 0;

  get(mesh: AbstractMesh): number | undefined {
    return this.ofMesh.get(mesh);
  }

  /**
   * Gives a serial number to each mesh that has none. A mesh gets the number that `preferred` returns, if that is free.
   */
  fill(meshes: readonly AbstractMesh[], preferred: (mesh: AbstractMesh) => number | undefined): void {
    const newcomers = meshes.filter((mesh) => !this.ofMesh.has(mesh));
    for (const mesh of newcomers) this.take(mesh, preferred(mesh));
    for (const mesh of newcomers)
      while (!this.ofMesh.has(mesh)) this.take(mesh, this.left.get(mesh.name)?.pop() ?? this.highest + 1);
  }

  private take(mesh: AbstractMesh, place?: number): void {
    if (!place || this.taken.has(place)) return;
    this.ofMesh.set(mesh, place);
    this.taken.add(place);
    this.highest = Math.max(this.highest, place);
    mesh.onDisposeObservable.addOnce(() => {
      const left = this.left.get(mesh.name) ?? [];
      left.splice(left.findLastIndex((other) => other > place) + 1, 0, place);
      this.left.set(mesh.name, left);
      this.taken.delete(place);
    });
  }
}
