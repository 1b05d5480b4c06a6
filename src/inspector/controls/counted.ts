/** Formats counts as text such as "12 Gaussians, 1 wave", omitting counts of zero. */
export function counted(counts: Record<string, number>): string {
  const some = Object.entries(counts).filter(([, count]) => count > 0);
  return some.map(([name, count]) => `${count} ${name}${count > 1 ? "s" : ""}`).join(", ");
}
