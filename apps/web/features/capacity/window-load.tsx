import { Text } from "@mantine/core";
import type { WindowInput, WindowLoadRowFragment } from "#apps/web/generated/graphql.ts";
import { graphql } from "#apps/web/generated/index.ts";
import { DatedTime } from "#apps/web/shell/index.ts";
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
`);

/** What the demand page's address needs to show a window. */
export function windowInUrl(window: WindowInput): Record<string, string> {
  return { airport: window.airport, date: window.date, limit: familyKey(window), start: window.start };
}

/** The demand page at a window. `view` says which version and scenario it shows. */
export function demandPage(window: WindowInput, view: Record<string, string> = {}): string {
  return `demand?${new URLSearchParams({ ...windowInUrl(window), ...view })}`;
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
    cell: ({ load, limit }) => (
      <>
        <Text span inherit fw={600} c={load >= limit ? "red" : undefined}>
          {load}
        </Text>{" "}
        / {limit}
      </>
    ),
  },
];
