export function printTable(header, rows) {
  console.log([header, header.map(() => "---"), ...rows].map((row) => `| ${row.join(" | ")} |`).join("\n"), "\n");
}

export const ratio = (value, base) => `${(value / base).toFixed(2)}×`;
