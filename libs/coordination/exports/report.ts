import type { NamedFigures } from "#libs/coordination/analysis/index.ts";
import { figuresByClass, PRIORITY_CLASSES, type Slot } from "#libs/coordination/versions/index.ts";
import { groupBy } from "#libs/domain/index.ts";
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

const CLASS_HEADINGS = PRIORITY_CLASSES.flatMap((name) => [`${name}_requests`, `${name}_moved`, `${name}_rejected`]);

function classCounts(slots: readonly Slot[]): number[] {
  return figuresByClass(slots).flatMap(({ requestCount, moved, rejected }) => [requestCount, moved, rejected]);
}

/** One row for each airline or airport, or `only` for one. Its counts by class add up to its totals. */
export function reportGrid(
  group: "airline" | "airport",
  figures: readonly NamedFigures[],
  slots: readonly Slot[],
  only?: string,
): Grid {
  const slotsOf = groupBy(slots, ({ request }) => request[group]);
  return [
    [
      group,
      ...FIGURES.map((name) => name.replace(/[A-Z]/g, (letter) => `_${letter.toLowerCase()}`)),
      ...CLASS_HEADINGS,
    ],
    ...figures
      .filter(({ code }) => code === (only ?? code))
      .map((row) => [
        row.code,
        ...FIGURES.map((name) => Number(row[name].toFixed(4))),
        ...classCounts(slotsOf.get(row.code) ?? []),
      ]),
  ];
}
