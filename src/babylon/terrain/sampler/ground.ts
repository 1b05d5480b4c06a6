// Finds the point of a terrain's meshes straight above or below a position, with the inputs that the shaders get there.
import { Vector3 } from "@babylonjs/core/Maths/math.vector.pure.js";
import type { AbstractMesh } from "@babylonjs/core/Meshes/abstractMesh.pure.js";
import { type SharedSettings, worldOffsetOf } from "../../../synthesis/options.js";
import { CURVATURE_ATTRIBUTE } from "../../curvature.js";
import { saltOf } from "../../instances/numbers.js";
import { type Placement, placementsOf } from "../placement.js";
import { type Crossing, mix, nearestCrossing, weightsOf } from "./triangles.js";

/** A point on the terrain's surface: the CPU version of the shaders' `GaborInput`. */
export interface GroundPoint {
  /** The point's position in the scene's world space. */
  place: Vector3;
  /** The position and normal in the pattern's space: world space plus the world offset, or the mesh's object space. */
  position: number[];
  normal: number[];
  /** The height along the up direction. `bearing` is the normal in a frame whose y axis is that direction. */
  height: number;
  bearing: number[];
  /** Returns the UVs at an offset from the point, along the x and z axes of the pattern's space. */
  uvAt(x: number, z: number): number[];
  color: number[];
  curvature: number;
  salt: number;
}

interface Hit {
  mesh: AbstractMesh;
  placement: Placement;
  thinIndex: number;
  crossing: Crossing;
  distance: number;
}

/** A search direction in the mesh's local space, and the factor by which distances along it are penalized. */
type Step = [Vector3, number];

const AXES = [new Vector3(0, 1, 0), new Vector3(1, 0, 0), new Vector3(0, 0, 1)];
/**
 * The distance penalty for horizontal searches on a prop, whose walls a vertical ray would miss. A wall is chosen over
 * the top only if the wall is this many times nearer.
 */
const WALL_PREFERENCE = 10;

/**
 * Returns the nearest surface point above or below a position, or level ground at the position if no mesh is there.
 * With `anySide`, it searches along all three axes, and so finds walls as readily as floors.
 */
export function groundAt(
  meshes: readonly AbstractMesh[],
  place: Vector3,
  settings: SharedSettings,
  anySide = false,
): GroundPoint {
  let nearest: Hit | undefined;
  for (const mesh of meshes)
    placementsOf(mesh).forEach((placement, thinIndex) => {
      const start = placement.toOwn(place);
      for (const [step, cost] of anySide
        ? AXES.map((axis): Step => [axis, 1])
        : stepsFrom(start, placement, settings)) {
        const crossing = nearestCrossing(mesh, start, step);
        const distance = crossing ? cost * Math.abs(crossing.steps) * placement.turn(step).length() : Infinity;
        if (crossing && distance < (nearest?.distance ?? Infinity))
          nearest = { mesh, placement, thinIndex, crossing, distance };
      }
    });
  if (nearest) return pointOf(nearest, settings);
  const position = place.add(Vector3.FromArray(worldOffsetOf(settings))).asArray();
  const level = {
    normal: [0, 1, 0],
    bearing: [0, 1, 0],
    uvAt: () => [0, 0],
    color: [1, 1, 1, 1],
    curvature: 0,
    salt: 0,
  };
  return { ...level, place, position, height: position[1] };
}

/** Returns the directions in which to search for the surface, each with its distance penalty. */
function stepsFrom(start: Vector3, placement: Placement, { space, up }: SharedSettings): Step[] {
  if (up === "radial") return [[start.lengthSquared() > 0 ? start : Vector3.Up(), 1]];
  if (space === "world") return [[placement.turnBack(Vector3.Up()), 1]];
  return AXES.map((axis) => [axis, axis.y ? 1 : WALL_PREFERENCE]);
}

function pointOf({ mesh, placement, thinIndex, crossing }: Hit, settings: SharedSettings): GroundPoint {
  const { vertices, corners, weights } = crossing;
  const read = (kind: string, shares = weights): number[] | undefined => {
    const data = mesh.getVerticesData(kind);
    const stride = data ? data.length / mesh.getTotalVertices() : 0;
    const part = (i: number): number =>
      vertices.reduce((total, vertex, corner) => total + shares[corner] * data![stride * vertex + i], 0);
    return data ? Array.from({ length: stride }, (_, i) => part(i)) : undefined;
  };
  const [point, unturned] = [mix(corners, weights), placement.unturned()];
  const space = settings.space === "object" ? unturned : placement;
  const given = read("normal");
  const face = corners[1].subtract(corners[0]).cross(corners[2].subtract(corners[0]));
  const upwards = settings.up === "radial" ? point : space.turnBack(Vector3.Up());
  const ownNormal = given ? Vector3.FromArray(given) : face.scale(Math.sign(face.dot(upwards)) || 1);
  const [normal, position] = [
    space.turnNormal(ownNormal),
    space.toWorld(point).add(Vector3.FromArray(worldOffsetOf(settings))),
  ];
  const radius = unturned.toWorld(point);

  const [red = 1, green = 1, blue = 1, alpha = 1] = read("color") ?? [];
  const uvAt = (x: number, z: number): number[] => {
    const moved = weightsOf(corners, point.add(space.turnBack(new Vector3(x, 0, z))), space.turnBack(Vector3.Up()));
    // Fade the offset out on walls, where a step along x and z would leave the surface.
    const share = Math.min(1, 10 * Math.abs(space.turnNormal(face).y));
    return (
      read(
        "uv",
        weights.map((weight, i) => weight + (share * (moved[i] - weight) || 0)),
      ) ?? [0, 0]
    );
  };
  return {
    place: placement.toWorld(point),
    position: position.asArray(),
    normal: normal.asArray(),
    height: settings.up === "radial" ? radius.length() : position.y,
    bearing: settings.up === "radial" ? bearingOf(radius, unturned.turnNormal(ownNormal)) : normal.asArray(),
    uvAt,
    color: [red, green, blue, alpha],
    curvature: read(CURVATURE_ATTRIBUTE)?.[0] ?? 0,
    salt: settings.perInstance ? saltOf(mesh, thinIndex) : 0,
  };
}

/** Returns a normal in a planet's local frame, whose y axis points outwards. The CPU version of `gaborBearing`. */
function bearingOf(position: Vector3, normal: Vector3): number[] {
  const up = position.normalizeToNew();
  const east = new Vector3(1e-9 - up.z, 0, up.x).normalize();
  return [east, up, east.cross(up)].map((axis) => normal.dot(axis));
}
