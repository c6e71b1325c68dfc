import { Text } from "@mantine/core";
import type { ReactNode } from "react";
import { useAction } from "#apps/web/client/index.ts";
import { AMEND } from "#apps/web/features/requests/actions/amend.ts";
import { moveTo } from "#apps/web/features/requests/actions/moves.ts";
import { announce } from "#apps/web/features/requests/actions/outcome.ts";
import { requestName } from "#apps/web/features/requests/request-name.tsx";
import type { MoveToFreeTimeFragment } from "#apps/web/generated/graphql.ts";
import { graphql } from "#apps/web/generated/index.ts";
import { ConfirmDialog } from "#apps/web/ui/index.ts";
import { MINUTES_PER_DAY, parseTime } from "#libs/domain/index.ts";
import { groundTimes } from "./ground-times.ts";
import { NewTimes } from "./new-times.tsx";

graphql(`
  fragment MoveToFreeTime on RequestMove {
    time
    dayOffset
    request {
      ...RetimedRequest
    }
  }
`);

interface AskDialogProps {
  /** A waiting request's, then those of the linked requests that must follow. */
  readonly moves: readonly MoveToFreeTimeFragment[];
  onClose(): void;
}

/** Changes a waiting request to a time that has room, once the airline has seen all that moves. */
export function AskDialog({ moves, onClose }: AskDialogProps): ReactNode {
  const amend = useAction(AMEND, { success: announce("amended") });
  const times = moves.map(({ request, time, dayOffset }) => ({
    request,
    time,
    shiftMinutes: dayOffset * MINUTES_PER_DAY + (parseTime(time) ?? 0) - (parseTime(request.time) ?? 0),
  }));
  const [{ request }] = moves;
  return (
    <ConfirmDialog
      title={`Ask for another time for ${requestName(request)}`}
      confirm={moves.length > 1 ? "Ask for these times" : "Ask for this time"}
      size={680}
      action={amend}
      onConfirm={async () => (await amend.run({ amendments: moves.map(moveTo) })) && onClose()}
      onClose={onClose}
    >
      <Text c="dimmed">This changes what you ask for{moves.length > 1 && ", and linked requests must follow"}.</Text>
      <NewTimes times={times} chosenIds={new Set([request.id])} turnarounds={groundTimes(times, () => 0)} />
    </ConfirmDialog>
  );
}
