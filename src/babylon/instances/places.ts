import type { AbstractMesh } from "@babylonjs/core/Meshes/abstractMesh.pure.js";

/** Numbers a group of meshes from 1. A disposed mesh leaves its place to the next one of its name. */
export class Places {
  private readonly ofMesh = new WeakMap<AbstractMesh, number>();
  private readonly taken = new Set<number>();
  /** By name: the places that disposed meshes have left, the lowest last. */
  private readonly left = new Map<string, number[]>();
  private highest = 0;

  get(mesh: AbstractMesh): number | undefined {
    return this.ofMesh.get(mesh);
  }

  /** Gives a place to each mesh that has none: the place that `wished` names for it, if that is free. */
  fill(meshes: readonly AbstractMesh[], wished: (mesh: AbstractMesh) => number | undefined): void {
    const newcomers = meshes.filter((mesh) => !this.ofMesh.has(mesh));
    for (const mesh of newcomers) this.take(mesh, wished(mesh));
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
