import type { ReactNode } from "react";
import { formatDate, formatSign, NONE } from "#apps/web/ui/format.ts";
import type { Column } from "#apps/web/ui/tables/index.ts";
import { formatTime, formatUtcOffset } from "#libs/domain/index.ts";
import { useClock } from "./clock-provider.tsx";
import { offsetLabel } from "./clock.ts";

interface TimeProps {
  /** On the period's clock: HH:MM, or minutes from the midnight that opens `date`, which may reach another day. */
  readonly value: string | number | null | undefined;
  readonly airport: string;
  /** Decides between summer and winter time: give a series' first date. */
  readonly date?: string;
}

/** A time of day with its clock, and the days by which that clock's date differs from the period's. */
export function Time({ value, airport, date }: TimeProps): ReactNode {
  const clock = useClock();
  if (value == null) return NONE;
  const { text, label, dayOffset, offsetMinutes } = clock.read(value, airport, date);
  const local = label === "LT" ? `Local time at ${airport} (${offsetLabel(formatUtcOffset(offsetMinutes))}). ` : "";
  return (
    <span
      className="figure"
      title={`${local}${typeof value === "number" ? formatTime(value) : value} on the period's clock (${clock.periodLabel})`}
    >
      {text} <span className="clock-label">{label}</span>
      {dayOffset !== 0 && <sup className="clock-label"> {formatSign(dayOffset)}d</sup>}
    </span>
  );
}

export function Instant({ value }: { value: string | null | undefined }): ReactNode {
  const clock = useClock();
  if (!value) return NONE;
  const { date, text, label } = clock.readInstant(value);
  return (
    <time className="figure" dateTime={value}>
      {formatDate(date)}, {text} <span className="clock-label">{label}</span>
    </time>
  );
}

/** A sentence that the server wrote, with its times on the chosen clock. Never for what a user wrote. */
export function Sentence({ text, airport, date }: { text: string; airport?: string; date?: string }): ReactNode {
  const reworded = useClock().reword(text, airport, date);
  return <span title={reworded}>{reworded}</span>;
}

/** A time on one date, with both on the chosen clock. */
export function DatedTime({ value, airport, date }: { value: string; airport: string; date: string }): ReactNode {
  const clock = useClock();
  const { label } = clock.read(value, airport, date);
  return (
    <span className="figure">
      {clock.formatDated(value, airport, date).slice(0, -label.length)}
      <span className="clock-label">{label}</span>
    </span>
  );
}

export function instantColumn<Row>(header: string, instant: (row: Row) => string | null): Column<Row> {
  return { header, width: 180, hideOnPhone: true, cell: (row) => <Instant value={instant(row)} /> };
}
