import { Button, Group, Stack, Text, Title } from "@mantine/core";
import { type ReactNode, useState } from "react";
import type { MoveToFreeTimeFragment, RequestInstantCheckFragment } from "#apps/web/generated/graphql.ts";
import { graphql } from "#apps/web/generated/index.ts";
import { useClock, usePeriod } from "#apps/web/shell/index.ts";
import { useAnswerButtons } from "./answer-buttons.tsx";
import { AskDialog } from "./ask-dialog.tsx";

graphql(`
  fragment RequestInstantCheck on SlotRequest {
    ...RequestName
    viewerCanAmend
    viewerCanGrant
    instantCheck {
      fits
      summary
      earlierMoves {
        ...MoveToFreeTime
      }
      laterMoves {
        ...MoveToFreeTime
      }
    }
  }
`);

/** Whether a waiting request fits, with the ways to get it a slot. */
export function InstantCheck({ request }: { request: RequestInstantCheckFragment }): ReactNode {
  const clock = useClock();
  const { role } = usePeriod();
  const answers = useAnswerButtons();
  const [asking, setAsking] = useState<readonly MoveToFreeTimeFragment[]>();
  const check = request.instantCheck;
  if (!check) return null;
  const choices =
    request.viewerCanAmend && role !== "coordinator"
      ? [check.earlierMoves, check.laterMoves].filter(({ length }) => length > 0)
      : [];
  return (
    <Stack gap={4}>
      <Title order={3}>Room now</Title>
      <Text>{clock.reword(check.summary, request.airport, request.firstDate)}</Text>
      <Group gap="xs" mt={4}>
        {request.viewerCanGrant && answers.buttons([request])}
        {choices.map((moves, index) => (
          <Button key={index} variant="default" onClick={() => setAsking(moves)}>
            Ask for {clock.format(moves[0].time, request.airport, request.firstDate)}
            {moves[0].dayOffset !== 0 && (moves[0].dayOffset < 0 ? " the day before" : " the day after")}
            {moves.length > 1 && `, with ${moves.length - 1} linked`}
          </Button>
        ))}
      </Group>
      {answers.dialog}
      {asking && <AskDialog moves={asking} onClose={() => setAsking(undefined)} />}
    </Stack>
  );
}
