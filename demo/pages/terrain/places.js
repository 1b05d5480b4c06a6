import { Vector3 } from "@babylonjs/core/Maths/math.vector.js";

const STEP = 200;

/** Finds viewpoints on any land, along the line from its highest peak near the origin to the nearest sea. */
export function findPlaces(heightAt) {
  const ground = (x, z) => new Vector3(x, heightAt(x, z), z);
  const grid = Array.from({ length: 41 * 41 }, (_, i) =>
    ground(((i % 41) - 20) * STEP, (Math.floor(i / 41) - 20) * STEP),
  );
  const best = (points, score) => points.reduce((one, other) => (score(other) > score(one) ? other : one));
  const peak = best(grid, ({ x, y, z }) => y - Math.hypot(x, z) / 20);
  // From the south, where the sun lights the slopes from the side.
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
    coast: place(along(-0.05), 60, 0.02),
    beach: place(firstAbove(1.5), 3, 0.08, 0.3),
    meadow: place(firstAbove(40), 8, 0),
    summit: place(peak, 40, 0.25, Math.PI),
    air: place(along(-0.3), 700, 0.35),
  };
}
