// How a list of series fits the window: in full, with its dates under its flight, or as cards.
import { Group, Text } from "@mantine/core";
import { useMediaQuery } from "@mantine/hooks";
import type { ReactNode } from "react";
import type { RequestSort } from "#apps/web/generated/graphql.ts";
import { SeriesDates, Shift } from "#apps/web/ui/index.ts";
import type { Column } from "#apps/web/ui/tables/index.ts";
import { flightName, RequestTime, Route, type Series } from "../request-name.tsx";

const STACKED_ROW_HEIGHT = 48;
const LINE_HEIGHT = 20;
const CARD_HEIGHT = 90;
const CARD_BUTTONS_HEIGHT = 32;
const AT_ONCE = { getInitialValueInEffect: false };

interface Times {
  readonly requested: string;
  readonly held: string | null;
  readonly shiftMinutes: number | null;
}

export interface Leg extends Times {
  readonly request: Series;
}

export interface Card extends Times {
  readonly badge: ReactNode;
  readonly note: ReactNode;
}

interface SeriesList<Row> {
  requestOf(row: Row): Series;
  /** Those after the flight, airport and dates. */
  readonly columns: readonly Column<Row, RequestSort>[];
  card(row: Row): Card;
  /** For the foot of a card. */
  buttons?(row: Row): ReactNode;
  /** For a list whose row may be a turnaround: its one or two legs, in place of the request. */
  legsOf?(row: Row): readonly Leg[];
  /** Lines that a card has below its note, each of which may be empty. */
  readonly cardLines?: readonly ((row: Row) => ReactNode)[];
  /** Some of `columns` have two lines. */
  readonly twoLines?: boolean;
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

export function LegTimes({ request, requested, held, shiftMinutes }: Leg): ReactNode {
  return (
    <>
      <RequestTime request={request} value={requested} />
      {held && held !== requested && (
        <>
          {" → "}
          <RequestTime request={request} value={held} shiftMinutes={shiftMinutes} />{" "}
          {shiftMinutes !== 0 && <Shift minutes={shiftMinutes} />}
        </>
      )}
    </>
  );
}

/** A cell's further line. */
export function SmallLine({ children }: { children: ReactNode }): ReactNode {
  return (
    <Text size="xs" truncate>
      {children}
    </Text>
  );
}

function SeriesCard({ legs, card }: { legs: readonly Leg[]; card: Card }): ReactNode {
  return (
    <>
      {legs.map((leg, index) => (
        <div key={index}>
          <Group justify="space-between" gap={6} wrap="nowrap">
            <Flight request={leg.request} />
            {index === 0 && card.badge}
          </Group>
          <LegTimes {...leg} />
        </div>
      ))}
      <Dates request={legs[0].request} />
      <SmallLine>{card.note}</SmallLine>
    </>
  );
}

/** For a `VirtualTable`. */
export function useSeriesLayout<Row>(list: SeriesList<Row>): {
  columns: Column<Row, RequestSort>[];
  rowHeight?: number;
} {
  const { requestOf, columns, card, buttons, legsOf, cardLines = [], twoLines } = list;
  const cards = useMediaQuery("(max-width: 74em)", false, AT_ONCE);
  const stacked = useMediaQuery("(max-width: 89em)", false, AT_ONCE);
  const flight = { header: "Flight", sort: "FLIGHT" } as const;
  if (cards) {
    const cell = (row: Row): ReactNode => (
      <>
        <SeriesCard legs={legsOf?.(row) ?? [{ ...card(row), request: requestOf(row) }]} card={card(row)} />
        {cardLines.map((line, index) => (
          <SmallLine key={index}>{line(row)}</SmallLine>
        ))}
        {buttons && <Group mt={4}>{buttons(row)}</Group>}
      </>
    );
    const lines = cardLines.length + (legsOf ? 2 : 0);
    const rowHeight = CARD_HEIGHT + lines * LINE_HEIGHT + (buttons ? CARD_BUTTONS_HEIGHT : 0);
    return { columns: [{ ...flight, width: 200, grow: true, cell }], rowHeight };
  }
  if (stacked || legsOf) {
    const cell = (row: Row): ReactNode => {
      const requests = legsOf?.(row).map(({ request }) => request) ?? [requestOf(row)];
      return (
        <>
          {requests.map((request, index) => (
            <div key={index}>
              <Flight request={request} />
            </div>
          ))}
          <Dates request={requests[0]} />
        </>
      );
    };
    const rowHeight = STACKED_ROW_HEIGHT + (legsOf ? LINE_HEIGHT : 0);
    return { columns: [{ ...flight, width: 250, cell }, ...columns], rowHeight };
  }
  return {
    columns: [
      { ...flight, width: 88, cell: (row) => <strong>{flightName(requestOf(row))}</strong> },
      { header: "Airport", width: 146, sort: "AIRPORT", cell: (row) => <Route request={requestOf(row)} /> },
      { header: "Dates", width: 224, sort: "FIRST_DATE", cell: (row) => <SeriesDates series={requestOf(row)} /> },
      ...columns,
    ],
    rowHeight: twoLines ? STACKED_ROW_HEIGHT : undefined,
  };
}
