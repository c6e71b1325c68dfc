import { Stack, Text } from "@mantine/core";
import type { ReactNode } from "react";
import { limitPage } from "#apps/web/features/capacity/window-load.tsx";
import { useRewordReason } from "#apps/web/features/requests/list/notes.tsx";
import type { SlotExplanationFragment } from "#apps/web/generated/graphql.ts";
import { graphql } from "#apps/web/generated/index.ts";
import { Time, usePeriod } from "#apps/web/shell/index.ts";
import { Facts, TextLink } from "#apps/web/ui/index.ts";
import { formatTime, MINUTES_PER_DAY, parseTime } from "#libs/domain/index.ts";

graphql(`
  fragment SlotExplanation on Explanation {
    kind
    summary
    scenario
    nearestEarlier
    nearestEarlierDayOffset
    nearestLater
    nearestLaterDayOffset
    limitWindows {
      ...LinkedWindow
    }
  }
`);

/** The nearest earlier and later times with room, from the midnight that opens the requested day. */
export function nearestMinutes(explanation: SlotExplanationFragment): (number | null)[] {
  const minutes = (time: string | null, dayOffset: number | null): number | null =>
    time === null ? null : (parseTime(time) ?? 0) + (dayOffset ?? 0) * MINUTES_PER_DAY;
  return [
    minutes(explanation.nearestEarlier, explanation.nearestEarlierDayOffset),
    minutes(explanation.nearestLater, explanation.nearestLaterDayOffset),
  ];
}

interface ExplanationProps {
  readonly explanation: SlotExplanationFragment;
  readonly airport: string;
  /** The series' first. */
  readonly date: string;
  readonly versionNumber: number;
  /** Free times are shown beside it. */
  readonly withoutRoom?: boolean;
}

/** Why a request does not have its time. What the sentences say, nothing below them repeats. */
export function ExplanationView({
  explanation,
  airport,
  date,
  versionNumber,
  withoutRoom,
}: ExplanationProps): ReactNode {
  const period = usePeriod();
  const reword = useRewordReason();
  const { kind, summary, scenario, limitWindows: windows } = explanation;
  const isWeather = kind === "SCENARIO" && scenario !== null;
  const view = { version: String(versionNumber), basis: "allocated", ...(isWeather && { scenario }) };

  const [before, after] = nearestMinutes(explanation).map((minutes) =>
    minutes === null || withoutRoom || summary.includes(`room is ${formatTime(minutes)}`) ? null : (
      <Time value={minutes} airport={airport} date={date} />
    ),
  );
  return (
    <Stack gap="sm">
      <Text>
        {reword(summary, airport, date)}{" "}
        {windows.length > 0 && <TextLink href={period.path(limitPage(windows[0], view))}>See the load</TextLink>}
      </Text>
      <Facts facts={{ "Room before": before, "Room after": after }} />
    </Stack>
  );
}
