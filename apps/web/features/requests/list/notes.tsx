import { Text } from "@mantine/core";
import type { ReactNode } from "react";
import type { BriefCheckFragment, BriefReasonFragment } from "#apps/web/generated/graphql.ts";
import { graphql } from "#apps/web/generated/index.ts";
import { useClock } from "#apps/web/shell/index.ts";
import { flightName, type NamedRequest } from "../request-name.tsx";

graphql(`
  fragment BriefReason on Explanation {
    kind
    summary
    scenario
    windows {
      airport
      kind
      limit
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
    blockedBy {
      airport
      kind
      limit
    }
  }
`);

const FULL = { ARRIVAL: "arrivals full", DEPARTURE: "departures full", TOTAL: "is full" };

function describeWindow([window]: BriefReasonFragment["windows"]): string | undefined {
  return window && `${window.airport} ${window.limit === 0 ? "is closed" : FULL[window.kind]}`;
}

function inBrief({ kind, windows, linkedRequest: linked, scenario }: BriefReasonFragment): string | undefined {
  if (kind === "LINK" && linked) return `Follows ${flightName(linked)} at ${linked.airport}`;
  if (kind === "SCENARIO" && scenario) return `Weather: ${scenario}`;
  return kind === "CAPACITY" ? describeWindow(windows) : undefined;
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
  const whole = useClock().reword(explanation?.summary ?? "");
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
  return check && <Note text={check.fits ? "Fits now" : (describeWindow(check.blockedBy) ?? whole)} whole={whole} />;
}
