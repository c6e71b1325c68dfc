// How a list of series fits the window: in full, with its dates under its flight, or as cards.
import { Group, Text } from "@mantine/core";
import { useMediaQuery } from "@mantine/hooks";
import type { ReactNode } from "react";
import type { RequestSort } from "#apps/web/generated/graphql.ts";
import { SeriesDates, Shift } from "#apps/web/ui/index.ts";
import type { Column } from "#apps/web/ui/tables/index.ts";
import { flightName, RequestTime, Route, type Series } from "../request-name.tsx";

const STACKED_ROW_HEIGHT = 48;
const CARD_HEIGHT = 90;
const CARD_BUTTONS_HEIGHT = 32;
const AT_ONCE = { getInitialValueInEffect: false };

export interface Card {
  readonly badge: ReactNode;
  readonly requested: string;
  readonly held: string | null;
  readonly shiftMinutes: number | null;
  readonly note: ReactNode;
}

interface SeriesList<Row> {
  requestOf(row: Row): Series;
  /** Those after the flight, airport and dates. */
  readonly columns: readonly Column<Row, RequestSort>[];
  card(row: Row): Card;
  /** For the foot of a card. */
  buttons?(row: Row): ReactNode;
}

function Flight({ request }: { request: Series }): ReactNode {
  return (
    <span>
      <strong>{flightName(request)}</strong> <Route request={request} />
    </span>
  );
}

function Dates({ request }: { request: Series }): ReactNode {
  return (
    <Text size="xs" c="dimmed">
      <SeriesDates series={request} />
    </Text>
  );
}

function SeriesCard({ request, card }: { request: Series; card: Card }): ReactNode {
  const { badge, requested, held, shiftMinutes, note } = card;
  return (
    <>
      <Group justify="space-between" gap={6} wrap="nowrap">
        <Flight request={request} />
        {badge}
      </Group>
      <RequestTime request={request} value={requested} />
      {held && held !== requested && (
        <>
          {" → "}
          <RequestTime request={request} value={held} shiftMinutes={shiftMinutes} />{" "}
          {shiftMinutes !== 0 && <Shift minutes={shiftMinutes} />}
        </>
      )}
      <Dates request={request} />
      <Text size="xs" truncate>
        {note}
      </Text>
    </>
  );
}

/** For a `VirtualTable`. */
export function useSeriesLayout<Row>(list: SeriesList<Row>): {
  columns: Column<Row, RequestSort>[];
  rowHeight?: number;
} {
  const { requestOf, columns, card, buttons } = list;
  const cards = useMediaQuery("(max-width: 74em)", false, AT_ONCE);
  const stacked = useMediaQuery("(max-width: 89em)", false, AT_ONCE);
  const flight = { header: "Flight", sort: "FLIGHT" } as const;
  if (cards) {
    const cell = (row: Row): ReactNode => (
      <>
        <SeriesCard request={requestOf(row)} card={card(row)} />
        {buttons && <Group mt={4}>{buttons(row)}</Group>}
      </>
    );
    const rowHeight = CARD_HEIGHT + (buttons ? CARD_BUTTONS_HEIGHT : 0);
    return { columns: [{ ...flight, width: 200, grow: true, cell }], rowHeight };
  }
  if (stacked) {
    const cell = (row: Row): ReactNode => (
      <>
        <Flight request={requestOf(row)} />
        <Dates request={requestOf(row)} />
      </>
    );
    return { columns: [{ ...flight, width: 250, cell }, ...columns], rowHeight: STACKED_ROW_HEIGHT };
  }
  return {
    columns: [
      { ...flight, width: 88, cell: (row) => <strong>{flightName(requestOf(row))}</strong> },
      { header: "Airport", width: 146, sort: "AIRPORT", cell: (row) => <Route request={requestOf(row)} /> },
      { header: "Dates", width: 224, sort: "FIRST_DATE", cell: (row) => <SeriesDates series={requestOf(row)} /> },
      ...columns,
    ],
  };
}
