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
  // The sea to the south of the peak is preferred.
  const sea = best(grid, ({ x, y, z }) => -Math.hypot(x - peak.x, z - peak.z + 900) - 200 * Math.max(y + 3, 0));
  const along = (share) => ground(sea.x + share * (peak.x - sea.x), sea.z + share * (peak.z - sea.z));
  const line = Array.from({ length: 500 }, (_, i) => along(i / 500));
  const firstAbove = (height) => line.find(({ y }) => y > height) ?? peak;
  const yaw = Math.atan2(peak.x - sea.x, peak.z - sea.z);
  const place = ({ x, y, z }, altitude, pitch, turn = 0) => ({
    position: new Vector3(x, Math.max(y, 0) + altitude, z),
    rotation: new Vector3(pitch, yaw + turn, 0),
  });
  return {
    coast: place(along(-0.02), 45, 0),
    beach: place(firstAbove(1.5), 3, 0.02),
    meadow: place(firstAbove(40), 8, 0),
    summit: place(peak, 60, 0.25, 1.2),
    air: place(along(0.1), 650, 0.22),
  };
}
