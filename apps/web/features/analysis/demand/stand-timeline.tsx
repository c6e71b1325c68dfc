import type { ReactNode } from "react";
import { flightName } from "#apps/web/features/requests/request-name.tsx";
import type { TimelineStayFragment } from "#apps/web/generated/graphql.ts";
import { graphql } from "#apps/web/generated/index.ts";
import { useClock } from "#apps/web/shell/index.ts";
import { Empty, useUrlState } from "#apps/web/ui/index.ts";
import { MINUTES_PER_DAY } from "#libs/domain/index.ts";
import "./stand-timeline.css";

graphql(`
  fragment TimelineStay on GroundStay {
    fromMinutes
    untilMinutes
    standFreeMinutes
    arrival {
      ...TimelineMovement
    }
    departure {
      ...TimelineMovement
    }
  }

  fragment TimelineMovement on GroundMovement {
    airline
    flight
    aircraftType
    request {
      id
    }
  }
`);

type Stay = TimelineStayFragment;

const TICKS = Array.from({ length: 13 }, (_, index) => index * 120);

/** As few rows as hold the stays, which are in order of arrival, with no two overlapping. */
function inRows(stays: readonly Stay[]): Stay[][] {
  const rows: Stay[][] = [];
  for (const stay of stays) {
    const free = rows.find((row) => row[row.length - 1].standFreeMinutes <= stay.fromMinutes);
    if (free) free.push(stay);
    else rows.push([stay]);
  }
  return rows;
}

function span(fromMinutes: number, untilMinutes: number): { left: string; width: string } {
  const [from, until] = [fromMinutes, untilMinutes].map(
    (minutes) => (100 * Math.min(MINUTES_PER_DAY, Math.max(0, minutes))) / MINUTES_PER_DAY,
  );
  return { left: `${from}%`, width: `${until - from}%` };
}

interface StandTimelineProps {
  readonly stays: readonly Stay[];
  readonly airport: string;
  readonly date: string;
  /** Whether the times are allocated ones. */
  readonly areSlots: boolean;
}

export function StandTimeline({ stays, airport, date, areSlots }: StandTimelineProps): ReactNode {
  const clock = useClock();
  const url = useUrlState();
  if (stays.length === 0) return <Empty title="No aircraft to show">The chart above counts every airline’s.</Empty>;

  function describe({ arrival, departure, fromMinutes, untilMinutes }: Stay): string {
    const ends = [
      arrival && `${flightName(arrival)} arrives ${clock.format(fromMinutes, airport, date)}`,
      departure && `${flightName(departure)} departs ${clock.format(untilMinutes, airport, date)}`,
      (arrival ?? departure)?.aircraftType,
      !(arrival && departure) && `no turnaround, so ${untilMinutes - fromMinutes} min is assumed`,
    ];
    return ends.filter(Boolean).join(", ");
  }
  function bar(stay: Stay, position: number): ReactNode {
    const first = (stay.arrival ?? stay.departure)!;
    return (
      <div key={position}>
        <button
          type="button"
          style={span(stay.fromMinutes, stay.untilMinutes)}
          data-assumed={!(stay.arrival && stay.departure) || undefined}
          title={describe(stay)}
          aria-label={describe(stay)}
          disabled={!first.request}
          onClick={() => url.set({ request: first.request?.id })}
        >
          {flightName(first)}
        </button>
        <i style={span(stay.untilMinutes, stay.standFreeMinutes)} />
      </div>
    );
  }
  return (
    <div className="stand-timeline" data-slots={areSlots || undefined}>
      <div className="stand-timeline-rows" role="group" aria-label={`Aircraft on the ground at ${airport}`}>
        <div className="stand-timeline-axis" aria-hidden>
          {TICKS.map((minutes) => (
            <span key={minutes} style={{ left: span(minutes, minutes).left }}>
              {clock.read(minutes, airport, date).text}
            </span>
          ))}
        </div>
        {inRows(stays).map((row, position) => (
          <div key={position} className="stand-timeline-row">
            {row.map(bar)}
          </div>
        ))}
      </div>
      <p>
        Times in {clock.read(0, airport, date).label === "LT" ? `local time at ${airport}` : "UTC"}. A dashed bar has no
        turnaround, and a thin line is the buffer after a departure.
      </p>
    </div>
  );
}
