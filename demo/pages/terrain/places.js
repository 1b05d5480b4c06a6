import { Vector3 } from "@babylonjs/core/Maths/math.vector.js";

const STEP = 300;

/** Finds viewpoints on any land, along the line from its highest peak near the origin to the nearest sea. */
export function findPlaces(heightAt) {
  const ground = (x, z) => new Vector3(x, heightAt(x, z), z);
  const grid = Array.from({ length: 41 * 41 }, (_, i) =>
    ground(((i % 41) - 20) * STEP, (Math.floor(i / 41) - 20) * STEP),
  );
  const best = (points, score) => points.reduce((one, other) => (score(other) > score(one) ? other : one));
  const peak = best(grid, ({ x, y, z }) => y - Math.hypot(x, z) / 20);
  const sea = best(grid, ({ x, y, z }) => -Math.hypot(x - peak.x, z - peak.z) - 300 * Math.max(y + 10, 0));
  const along = (share) => ground(sea.x + share * (peak.x - sea.x), sea.z + share * (peak.z - sea.z));
  const line = Array.from({ length: 500 }, (_, i) => along(i / 500));
  const firstAbove = (height) => line.find(({ y }) => y > height) ?? peak;
  const yaw = Math.atan2(peak.x - sea.x, peak.z - sea.z);
  const distance = Math.max(Math.hypot(peak.x - sea.x, peak.z - sea.z), STEP);
  const place = ({ x, y, z }, altitude, pitch, turn = 0) => ({
    position: new Vector3(x, Math.max(y, 0) + altitude, z),
    rotation: new Vector3(pitch, yaw + turn, 0),
  });
  return {
    coast: place(along(Math.min(-0.06, 1 - (2.7 * peak.y) / distance)), 50, -0.06),
    beach: place(firstAbove(0.5), 3.5, 0.02, -1),
    meadow: place(firstAbove(40), 8, -0.15),
    summit: place(peak, 60, 0.25, 1.2),
    air: place(along(-1200 / distance), 650, 0.22),
  };
}
