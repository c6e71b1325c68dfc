import { Text } from "@mantine/core";
import type { ReactNode } from "react";
import type { BriefCheckFragment, BriefReasonFragment, ReasonCause } from "#apps/web/generated/graphql.ts";
import { graphql } from "#apps/web/generated/index.ts";
import { useClock } from "#apps/web/shell/index.ts";
import { formatSign } from "#apps/web/ui/format.ts";
import { MINUTES_PER_DAY, parseTime } from "#libs/domain/index.ts";
import { flightName, type NamedRequest } from "../request-name.tsx";

graphql(`
  fragment BriefReason on Explanation {
    kind
    cause
    summary
    scenario
    limitWindows {
      ...BriefWindow
    }
    linkedRequest {
      airline
      flight
      airport
    }
  }

  fragment BriefCheck on InstantCheck {
    fits
    summary
    limitWindows {
      ...BriefWindow
    }
  }

  fragment BriefWindow on LimitWindow {
    airport
    kind
    limit
    quota {
      per
    }
    measure {
      counts
      name
      isRunway
      terminals
    }
  }
`);

const FULL = { ARRIVAL: "arrivals full", DEPARTURE: "departures full", TOTAL: "is full" };

function describeWindow([window]: BriefReasonFragment["limitWindows"]): string | undefined {
  if (!window) return undefined;
  const { airport, limit, quota, measure } = window;
  if (measure.isRunway) return `${airport} ${limit === 0 ? "is closed" : FULL[window.kind]}`;
  if (quota) return `${airport} quota used: ${measure.name}`;
  if (measure.counts === "STANDS") return `${airport} stands full`;
  if (limit === 0) return `${airport} is closed to it`;
  if (measure.terminals.length > 0) return `${airport} terminal ${measure.terminals.join("/")} full`;
  if (measure.counts === "PASSENGERS" || measure.counts === "SEATS") return `${airport} terminal full`;
  return measure.name ? `${airport} full: ${measure.name}` : `${airport} ${FULL[window.kind]}`;
}

const CAUSES: Readonly<Record<ReasonCause, string>> = {
  PRICE: "A move costs more than rejecting it",
  NO_ROOM: "No room in its range",
  UNSERVABLE: "No time could serve it",
  UNUSED_ROOM: "Another time has room",
  GROUND_TIME: "Limit on ground time",
  ONE_TIME: "One flight keeps one time",
  HELD: "Keeps the slot that it holds",
};

/** Puts a reason's times on the chosen clock, on which one across the period's midnight may lie on the same day. */
export function useRewordReason(): (summary: string, airport?: string, date?: string) => string {
  const clock = useClock();
  return (summary, airport = "", date) =>
    summary
      .split(/(\d\d:\d\d on the day (?:before|after))/)
      .map((part, index) => {
        if (index % 2 === 0) return clock.reword(part, airport, date);
        const minutes = (parseTime(part.slice(0, 5)) ?? 0) + (part.endsWith("before") ? -1 : 1) * MINUTES_PER_DAY;
        const { text, label, dayOffset } = clock.read(minutes, airport, date);
        return `${text} ${label}${dayOffset ? ` (${formatSign(dayOffset)} day)` : ""}`;
      })
      .join("");
}

function inBrief({
  kind,
  cause,
  limitWindows,
  linkedRequest: linked,
  scenario,
}: BriefReasonFragment): string | undefined {
  if (cause) return CAUSES[cause];
  if (kind === "LINK" && linked) return `Follows ${flightName(linked)} at ${linked.airport}`;
  if (kind === "SCENARIO" && scenario) return `Weather: ${scenario}`;
  return kind === "CAPACITY" ? describeWindow(limitWindows) : undefined;
}

/** A table cell's secondary text, with all of it on hover. */
export function Note({ text, whole = text }: { text: string | undefined; whole?: string }): ReactNode {
  return (
    <Text span inherit c="dimmed" title={whole}>
      {text}
    </Text>
  );
}

/** Why a request moved, in a few words. */
export function Reason({ explanation }: { explanation: BriefReasonFragment | null | undefined }): ReactNode {
  const whole = useRewordReason()(explanation?.summary ?? "");
  return explanation && <Note text={inBrief(explanation) ?? whole} whole={whole} />;
}

/** Whether a waiting request fits, in a few words. */
export function InstantCheckNote({
  request,
}: {
  request: NamedRequest & { instantCheck?: BriefCheckFragment | null };
}): ReactNode {
  const check = request.instantCheck;
  const whole = useClock().reword(check?.summary ?? "", request.airport, request.firstDate);
  return check && <Note text={check.fits ? "Fits now" : (describeWindow(check.limitWindows) ?? whole)} whole={whole} />;
}
