import type { ReactNode } from "react";
import type { ClassCountsFragment } from "#apps/web/generated/graphql.ts";
import { graphql } from "#apps/web/generated/index.ts";
import { formatNumber, inWords } from "#apps/web/ui/format.ts";
import { type Column, figureColumn, SimpleTable } from "#apps/web/ui/tables/index.ts";

graphql(`
  fragment ClassCounts on ClassFigures {
    priorityClass
    requestCount
    moved
    rejected
  }
`);

type Row = ClassCountsFragment;
type Count = Exclude<keyof Row, "priorityClass" | "__typename">;

interface ClassFiguresProps {
  readonly figures: readonly Row[];
  /** Another version's, which stand before those that differ. */
  readonly before?: readonly Row[];
}

/** How many requests of each priority class a version moves and rejects. */
export function ClassFigures({ figures, before }: ClassFiguresProps): ReactNode {
  const earlierOf = (row: Row): Row => before?.find((each) => each.priorityClass === row.priorityClass) ?? row;
  const count = (row: Row, name: Count): ReactNode =>
    earlierOf(row)[name] === row[name] ? (
      formatNumber(row[name])
    ) : (
      <>
        {formatNumber(earlierOf(row)[name])} → <strong>{formatNumber(row[name])}</strong>
      </>
    );
  const columns: Column<Row>[] = [
    { header: "Priority class", grow: true, cell: ({ priorityClass }) => inWords(priorityClass) },
    figureColumn("Requests", (row) => count(row, "requestCount")),
    figureColumn("Moved", (row) => count(row, "moved")),
    figureColumn("Rejected", (row) => count(row, "rejected")),
  ];
  return (
    <SimpleTable
      label="By priority class"
      rows={figures.filter((row) => row.requestCount + earlierOf(row).requestCount > 0)}
      columns={columns}
      rowKey={({ priorityClass }) => priorityClass}
    />
  );
}
