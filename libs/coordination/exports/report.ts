import type { NamedFigures } from "#libs/coordination/analysis/index.ts";
import type { Grid } from "#libs/formats/index.ts";

const FIGURES = [
  "requests",
  "operations",
  "moved",
  "rejected",
  "displacementMinutes",
  "largestShiftMinutes",
  "displacementShare",
  "requestShare",
  "peakRequestShare",
] as const;

/** One row for each airline or airport, or `only` for one. */
export function reportGrid(heading: string, figures: readonly NamedFigures[], only?: string): Grid {
  return [
    [heading, ...FIGURES.map((name) => name.replace(/[A-Z]/g, (letter) => `_${letter.toLowerCase()}`))],
    ...figures
      .filter(({ code }) => code === (only ?? code))
      .map((row) => [row.code, ...FIGURES.map((name) => Number(row[name].toFixed(4)))]),
  ];
}
