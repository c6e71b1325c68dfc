import { Badge, Text } from "@mantine/core";
import type { ReactNode } from "react";
import type { OfferStatus, PeriodPhase, RequestStatus, RunStatus, SlotStatus } from "#apps/web/generated/graphql.ts";
import { WEEKDAYS } from "#libs/domain/index.ts";
import { formatDateRange, formatSign, inWords, NONE } from "./format.ts";

type Status = RequestStatus | OfferStatus | RunStatus | SlotStatus | PeriodPhase;

export const STATUS_COLORS: Readonly<Record<Status, string>> = {
  PENDING: "gray",
  CONFIRMED: "green",
  OFFERED: "yellow",
  ACCEPTED: "teal",
  COUNTERED: "violet",
  DECLINED: "gray",
  REJECTED: "red",
  WAITLISTED: "orange",
  WITHDRAWN: "gray",
  REFUSED: "red",
  OPEN: "yellow",
  LAPSED: "gray",
  SUPERSEDED: "gray",
  QUEUED: "gray",
  RUNNING: "blue",
  SUCCEEDED: "green",
  FAILED: "red",
  CANCELLED: "gray",
  ALLOCATED: "green",
  SUBMISSION: "blue",
  ALLOCATION: "violet",
  CLOSED: "gray",
};

export function StatusBadge({ status }: { status: Status }): ReactNode {
  return <Badge color={STATUS_COLORS[status]}>{inWords(status)}</Badge>;
}

/** Minutes from the requested time; later is positive. */
export function Shift({ minutes }: { minutes: number | null | undefined }): ReactNode {
  return (
    <Text span inherit c={minutes ? undefined : "dimmed"} fw={minutes ? 500 : undefined} className="figure">
      {minutes == null ? NONE : `${formatSign(minutes)} min`}
    </Text>
  );
}

/** Weekdays as timetables print them: `1·3·5··`. */
export function Weekdays({ days }: { days: string }): ReactNode {
  const names = days.length === 7 ? "Every day" : [...days].map((day) => WEEKDAYS[Number(day) - 1]).join(", ");
  return (
    <span className="weekdays" role="img" aria-label={names} title={names}>
      {[..."1234567"].map((day) => (
        <span key={day}>{days.includes(day) ? day : "·"}</span>
      ))}
    </span>
  );
}

interface Series {
  readonly firstDate: string;
  readonly lastDate: string;
  readonly days: string;
  readonly everyWeeks?: number;
}

export function SeriesDates({ series }: { series: Series }): ReactNode {
  return (
    <span className="figure">
      <Weekdays days={series.days} /> {formatDateRange(series)}
      {(series.everyWeeks ?? 1) > 1 && `, every ${series.everyWeeks} weeks`}
    </span>
  );
}
