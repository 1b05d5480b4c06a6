const warned = new WeakMap<object, Set<string>>();

/**
 * Warns about each option that is not in `known`, once per `scope`. The scope may be a scene, for example, so that
 * chunks with the same options do not repeat the warning.
 */
export function warnOfUnknown(
  options: object,
  known: readonly string[],
  scope: object,
  warn: (message: string) => void = console.warn,
): void {
  for (const [name, value] of Object.entries(options)) {
    if (value === undefined || known.includes(name) || warned.get(scope)?.has(name)) continue;
    warned.set(scope, (warned.get(scope) ?? new Set<string>()).add(name));
    warn(`There is no Gabor option ${JSON.stringify(name)} here, so it is ignored. There are: ${known.join(", ")}`);
  }
}
