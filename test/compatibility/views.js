/** Each fixture's reference picture is a column of squares. These are the squares' render options, from the top. */
export const VIEWS = [
  {},
  { seed: 7, scale: 0.6, rotation: 1 },
  { mode: "cached" },
  { vary: { scale: { from: "u", range: [1, 3] } } },
  { mode: "cached", vary: { rotation: { from: "v", range: [0, 1] } } },
  { mapping: "solid", time: 2 },
  { mapping: "surface" },
].map((options) => ({ width: 48, height: 48, ...options }));
