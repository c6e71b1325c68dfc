import type { ReactNode } from "react";
import type { VersionFiguresFragment } from "#apps/web/generated/graphql.ts";
import { formatNumber, formatSign, NONE } from "#apps/web/ui/format.ts";
import { type Column, figureColumn, SimpleTable } from "#apps/web/ui/tables/index.ts";
import { STEP_MINUTES } from "#libs/domain/index.ts";

type Figures = VersionFiguresFragment;

const MEASURES: readonly (readonly [string, (figures: Figures) => number])[] = [
  ["Requests moved", ({ moved }) => moved],
  ["Requests rejected", ({ rejected }) => rejected],
  ["Minutes moved", ({ displacement }) => displacement * STEP_MINUTES],
  ["Discrepancy", ({ discrepancy }) => discrepancy],
  ["Worst-case conflicts", ({ worstCaseConflicts }) => worstCaseConflicts],
  ["Objective", ({ objective }) => objective],
];

type FigureChangesProps = { readonly names: readonly string[]; readonly before: Figures; readonly after: Figures };

/** Two allocations' figures, side by side. */
export function FigureChanges({ names, before, after }: FigureChangesProps): ReactNode {
  const columns: Column<(typeof MEASURES)[number]>[] = [
    { header: "Figure", grow: true, cell: ([name]) => name },
    figureColumn(names[0], ([, of]) => formatNumber(of(before))),
    figureColumn(names[1], ([, of]) => formatNumber(of(after))),
    figureColumn("Change", ([, of]) =>
      of(after) === of(before) ? NONE : <strong>{formatSign(of(after) - of(before))}</strong>,
    ),
  ];
  return <SimpleTable label="Figures" rows={MEASURES} columns={columns} rowKey={([name]) => name} />;
}
