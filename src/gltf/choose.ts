/**
 * Returns the indices of the materials to convert: the materials in `include` (default: all), minus the materials in
 * `exclude`. Both lists hold names or indices. Throws if an entry matches no material.
 */
export function chooseMaterials(
  names: readonly (string | undefined)[],
  include?: readonly (string | number)[],
  exclude: readonly (string | number)[] = [],
): number[] {
  const byName = new Map<string | undefined, number[]>();
  names.forEach((name, index) => (byName.get(name) ?? byName.set(name, []).get(name)!).push(index));
  const indicesOf = (wanted: string | number): number[] => {
    if (typeof wanted === "string" && byName.has(wanted)) return byName.get(wanted)!;
    if (/^\d+$/.test(`${wanted}`) && Number(wanted) < names.length) return [Number(wanted)];
    const listed = names.slice(0, 50).map((name, index) => name || index);
    throw new Error(
      `it has no material "${wanted}"; it has ${listed.join(", ") || "none"}${names.length > 50 ? " and more" : ""}`,
    );
  };
  const excluded = new Set(exclude.flatMap(indicesOf));
  return [...new Set(include?.flatMap(indicesOf) ?? names.keys())].filter((index) => !excluded.has(index));
}
