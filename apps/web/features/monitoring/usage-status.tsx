import { Badge } from "@mantine/core";
import type { ReactNode } from "react";
import type { UsageRowFragment, UsageStatus } from "#apps/web/generated/graphql.ts";
import { graphql } from "#apps/web/generated/index.ts";
import { inWords } from "#apps/web/ui/format.ts";
import "./usage.css";

graphql(`
  fragment UsageRow on SeriesUsage {
    key
    airline
    flight
    airport
    kind
    weekday
    time
    firstDate
    lastDate
    status
    base
    needed
    flown
    justified
    missed
    returned
    open
    spare
    offTime
    lateReturns
    neverStarted
    summary
  }
`);

export const USAGE_COLORS: Readonly<Record<UsageStatus, string>> = {
  AT_RISK: "orange",
  LOST: "red",
  ON_TRACK: "blue",
  SECURED: "green",
  NO_SERIES: "gray",
};

export function UsageBadge({ status }: { status: UsageStatus }): ReactNode {
  return <Badge color={USAGE_COLORS[status]}>{inWords(status)}</Badge>;
}

/** Used dates from the left and lost ones from the right, with a mark at the share that must be used. */
export function UsageBar({ series }: { series: UsageRowFragment }): ReactNode {
  const { base, needed, summary } = series;
  return (
    <div
      className="usage-bar"
      role="img"
      aria-label={summary}
      title={summary}
      style={{ ["--needed" as string]: `${(100 * needed) / base}%` }}
    >
      {(["flown", "justified", "open", "returned", "missed"] as const).map((use) => (
        <div key={use} data-use={use.toUpperCase()} style={{ flex: series[use] }} />
      ))}
    </div>
  );
}
