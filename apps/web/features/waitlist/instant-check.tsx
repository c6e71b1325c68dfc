import { Button, Group, Stack, Text, Title } from "@mantine/core";
import type { ReactNode } from "react";
import { useAction } from "#apps/web/client/index.ts";
import { WindowsTable } from "#apps/web/features/capacity/window-load.tsx";
import { AMEND } from "#apps/web/features/requests/actions/amend-dialog.tsx";
import { moveTo } from "#apps/web/features/requests/actions/moves.ts";
import { announce } from "#apps/web/features/requests/actions/outcome.ts";
import type { RequestInstantCheckFragment } from "#apps/web/generated/graphql.ts";
import { graphql } from "#apps/web/generated/index.ts";
import { useClock, usePeriod } from "#apps/web/shell/index.ts";
import { GrantButton } from "./grant-button.tsx";

graphql(`
  fragment MoveToFreeTime on RequestMove {
    time
    dayOffset
    request {
      ...RequestName
    }
  }

  fragment RequestInstantCheck on SlotRequest {
    ...RequestName
    viewerCanAmend
    viewerCanGrant
    instantCheck {
      fits
      summary
      blockedBy {
        ...WindowLoadRow
      }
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
  const amend = useAction(AMEND, { success: announce("amended"), toastRefusal: true });
  const check = request.instantCheck;
  if (!check) return null;
  const choices = request.viewerCanAmend
    ? [check.earlierMoves, check.laterMoves].filter(({ length }) => length > 0)
    : [];
  return (
    <Stack gap={4}>
      <Title order={3}>Room now</Title>
      <Text>{clock.reword(check.summary, request.airport, request.firstDate)}</Text>
      <WindowsTable label="Windows in the way" windows={check.blockedBy} />
      <Group gap="xs" mt={4}>
        {check.fits && request.viewerCanGrant && <GrantButton requests={[request]} />}
        {choices.map((moves, index) => (
          <Button
            key={index}
            variant="default"
            disabled={amend.pending}
            onClick={() => void amend.run({ amendments: moves.map(moveTo) })}
          >
            {role === "coordinator" ? "Amend to" : "Ask for"}{" "}
            {clock.format(moves[0].time, request.airport, request.firstDate)}
            {moves.length > 1 && `, with ${moves.length - 1} linked`}
          </Button>
        ))}
      </Group>
    </Stack>
  );
}
