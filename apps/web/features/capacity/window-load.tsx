import { Text } from "@mantine/core";
import type { ReactNode } from "react";
import type { LinkedWindowFragment, WindowInput, WindowLoadRowFragment } from "#apps/web/generated/graphql.ts";
import { graphql } from "#apps/web/generated/index.ts";
import { DatedTime } from "#apps/web/shell/index.ts";
import { formatNumber } from "#apps/web/ui/format.ts";
import type { Column } from "#apps/web/ui/tables/index.ts";
import { familyKey, KIND_NAMES } from "./window-family.ts";

graphql(`
  fragment WindowLoadRow on WindowLoad {
    airport
    kind
    windowMinutes
    date
    start
    load
    limit
  }

  fragment LinkedWindow on LimitWindow {
    airport
    kind
    windowMinutes
    date
    start
    limitKey
    measure {
      isRunway
    }
  }
`);

/** What the demand page's address needs to show a window. */
export function windowInUrl(window: WindowInput): Record<string, string> {
  return { airport: window.airport, date: window.date, limit: familyKey(window), start: window.start };
}

/** The demand page at a window. `view` says which version and scenario it shows. */
export function demandPage(window: WindowInput, view: Record<string, string> = {}): string {
  return `demand?${new URLSearchParams({ ...windowInUrl(window), ...view })}`;
}

/** The same for a window of any kind of limit. */
export function limitPage(window: LinkedWindowFragment, view: Record<string, string>): string {
  return demandPage(window, window.measure.isRunway ? view : { ...view, limit: window.limitKey });
}

export function LoadAgainstLimit({ load, limit }: { load: number; limit: number }): ReactNode {
  return (
    <>
      <Text span inherit fw={600} c={load >= limit ? "red" : undefined}>
        {formatNumber(load, 3)}
      </Text>{" "}
      / {formatNumber(limit, 3)}
    </>
  );
}

export function windowKey(window: WindowInput): string {
  return Object.values(windowInUrl(window)).join(" ");
}

export const WINDOW_COLUMNS: Column<WindowLoadRowFragment>[] = [
  { header: "Airport", width: 68, cell: ({ airport }) => <strong>{airport}</strong> },
  {
    header: "Window starts",
    width: 182,
    cell: ({ airport, date, start }) => <DatedTime value={start} airport={airport} date={date} />,
  },
  {
    header: "Counts",
    hideOnPhone: true,
    width: 150,
    grow: true,
    cell: ({ kind, windowMinutes }) => `${KIND_NAMES[kind]}, ${windowMinutes} min`,
  },
  {
    header: "Load / limit",
    width: 100,
    align: "right",
    cell: LoadAgainstLimit,
  },
];
