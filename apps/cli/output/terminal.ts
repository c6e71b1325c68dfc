import { counted } from "#libs/domain/index.ts";

const MAX_LISTED_WARNINGS = 10;

export function printJson(value: object): void {
  console.log(JSON.stringify(value));
}

export function amount(value: number): string {
  return value.toLocaleString("en-US", { maximumFractionDigits: 1 });
}

export function percent(share: number, decimals = 1): string {
  return `${(share * 100).toFixed(decimals)}%`;
}

/** Lines up cells in columns: the first to the left, and the others as `align` says. */
export function printColumns(rows: readonly (readonly string[])[], align: "left" | "right" = "left"): void {
  const widths = rows[0].map((_, column) => Math.max(...rows.map((cells) => cells[column].length)));
  const pad = (cell: string, column: number): string =>
    align === "right" && column > 0 ? cell.padStart(widths[column]) : cell.padEnd(widths[column]);
  console.log(rows.map((cells) => cells.map(pad).join("  ").trimEnd()).join("\n"));
}

/** On standard error, so that standard output holds only the result. */
export function warn(warnings: readonly string[], most = MAX_LISTED_WARNINGS): void {
  for (const warning of warnings.slice(0, most)) console.error(`warning: ${warning}`);
  if (warnings.length > most)
    console.error(`warning: ${counted(warnings.length - most, "more warning is", "more warnings are")} not shown.`);
}
