import { Vector3 } from "@babylonjs/core/Maths/math.vector.js";
import { REGIONS, regionsAt } from "./regions.js";

/** The search grid: the metres between its points, and the number of points along a side. */
const [STEP, SIDE] = [250, 49];
/** A peak fits the view from a distance of this many times its height. */
const FRAMING = 2.8;

const best = (points, score) => points.reduce((one, other) => (score(other) > score(one) ? other : one));
const apart = (one, other) => Math.hypot(one.x - other.x, one.z - other.z);

/**
 * Picks a peak and a spot of open water with a good view of the peak, and finds viewpoints on the line between them.
 */
export function findPlaces(heightAt) {
  const ground = (x, z) => new Vector3(x, heightAt(x, z), z);
  const grid = Array.from({ length: SIDE * SIDE }, (_, i) => ground((i % SIDE) * STEP, Math.floor(i / SIDE) * STEP));
  const isOpen = (i) => [0, -1, 1, -SIDE, SIDE].every((step) => grid[i + step]?.y < -3);
  const waters = [best(grid, ({ y }) => -y), ...grid.filter((_, i) => isOpen(i))];
  const summits = grid.toSorted((one, other) => other.y - one.y).slice(0, 40);
  const pairs = summits.flatMap((summit) => waters.map((water) => [summit, water]));
  const [peak, sea] = best(
    pairs,
    ([summit, water]) => summit.y - Math.abs(apart(summit, water) - FRAMING * summit.y) / 2,
  );

  const yaw = Math.atan2(peak.x - sea.x, peak.z - sea.z);
  const along = (metres) => ground(sea.x + metres * Math.sin(yaw), sea.z + metres * Math.cos(yaw));
  const line = Array.from({ length: 1000 }, (_, i) => along((i * apart(peak, sea)) / 1000));
  const firstAbove = (height) => line.find(({ y }) => y > height) ?? peak;
  const place = ({ x, y, z }, altitude, pitch, turn = 0) => ({
    position: new Vector3(x, Math.max(y, 0) + altitude, z),
    rotation: new Vector3(pitch, yaw + turn, 0),
  });
  const roughness = ({ x, y, z }) => Math.abs(heightAt(x + 30, z) - y) + Math.abs(heightAt(x, z + 30) - y);
  /**
   * Returns a viewpoint that looks into one of the `REGIONS` from a few steps outside, on gentle meadow near the shore.
   */
  const edgeOf = (region) => {
    const shareAt = ({ x, z }) => regionsAt(x, z)[region];
    const lowland = grid.filter(({ y }) => y > 12 && y < 150);
    const meadow = lowland.filter(({ x, z }) => regionsAt(x, z).every((share) => share === 0));
    const inside = lowland.filter(({ x, z }) => regionsAt(x, z).every((share, i) => share === Number(i === region)));
    const steps = meadow.flatMap((from) => inside.filter((to) => apart(from, to) === STEP).map((to) => [from, to]));
    if (steps.length === 0) return place(firstAbove(25), 1.7, 0.08);
    const [from, to] = best(steps, ([one, other]) => -roughness(one) - roughness(other) - apart(one, sea) / 200);
    const path = Array.from({ length: STEP + 1 }, (_, metres) => Vector3.Lerp(from, to, metres / STEP));
    const { x, z } = path.find((point) => shareAt(point) > 0.35);
    return place(ground(x, z), 1.7, 0.15, Math.atan2(to.x - from.x, to.z - from.z) - yaw);
  };
  return {
    ...Object.fromEntries(REGIONS.map((name, region) => [name, edgeOf(region)])),
    snow: place(
      best(grid, (point) => -roughness(point) - Math.abs(point.y - 440) / 10),
      1.7,
      0.15,
    ),
    sunBearing: yaw - 1.75,
    shore: place(firstAbove(2.55), 1.7, 0.09, -0.62),
    beach: place(firstAbove(1), 1.7, 0.2, -1),
    meadow: place(firstAbove(25), 1.7, 0.08, -0.5),
    coast: place(firstAbove(0), 30, 0.08, -0.6),
    bay: place(sea, 55, -0.05),
    summit: place(peak, 60, 0.25, 1.2),
    air: place(along(-300), 1000, 0.45),
  };
}
