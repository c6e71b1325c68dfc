// Where a request stands, why, and what can be done about it.
import { Button, Group, Stack, Text, Title } from "@mantine/core";
import type { ReactNode } from "react";
import { useAction } from "#apps/web/client/index.ts";
import { GrantButton } from "#apps/web/features/decisions/grant-button.tsx";
import { WINDOW_COLUMNS, windowKey } from "#apps/web/features/demand/conflicts-table.tsx";
import { AnswerButtons, useAnswering } from "#apps/web/features/offers/answering.tsx";
import { ExplanationView } from "#apps/web/features/versions/explanation.tsx";
import type { RequestSlotFragment, RequestStatus } from "#apps/web/generated/graphql.ts";
import { graphql } from "#apps/web/generated/index.ts";
import { useClock, usePeriod } from "#apps/web/shell/index.ts";
import { Panel, Shift, SimpleTable, Stat } from "#apps/web/ui/index.ts";
import { AMEND } from "../actions/amend-dialog.tsx";
import { moveTo } from "../actions/moves.ts";
import { announce } from "../actions/outcome.ts";
import { TimeOf } from "../naming.tsx";

graphql(`
  fragment MoveToFreeTime on RequestMove {
    time
    dayOffset
    request {
      ...RequestName
    }
  }

  fragment RequestSlot on SlotRequest {
    ...RequestName
    status
    heldTime
    heldShiftMinutes
    viewerCanAmend
    viewerCanGrant
    offer {
      ...OfferToAnswer
    }
    slot {
      explanation {
        ...SlotExplanation
      }
    }
    instantCheck {
      fits
      summary
      blockedBy {
        ...DemandWindow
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

type Props = { readonly request: RequestSlotFragment };
type Check = NonNullable<RequestSlotFragment["instantCheck"]>;

const MEANINGS: Readonly<Record<RequestStatus, string>> = {
  PENDING: "Submitted. It gets its answer when the coordinator publishes an allocation.",
  CONFIRMED: "It holds the time that it asked for.",
  OFFERED: "The coordinator offers another time, which it holds until the airline answers.",
  ACCEPTED: "The airline accepted this time. Later solves keep it.",
  COUNTERED: "The airline has asked for a different time. It holds the offered one until the coordinator decides.",
  DECLINED: "The airline handed the offered time back, so it holds no slot.",
  REJECTED: "The published allocation gives it no slot.",
  WAITLISTED: "It is new or changed since publication, and waits for room or for the coordinator.",
  WITHDRAWN: "The airline no longer wants it.",
};

export function SlotSummary({ request }: Props): ReactNode {
  const answering = useAnswering();
  const { status, offer, instantCheck } = request;
  const { publishedVersion } = usePeriod();
  const explanation = ["OFFERED", "ACCEPTED", "REJECTED"].includes(status) && request.slot?.explanation;
  return (
    <Panel flush>
      <dl className="slot-figures">
        <Stat label="Requested" value={<TimeOf request={request} value={request.time} />} />
        <Stat
          label="Slot"
          value={<TimeOf request={request} value={request.heldTime} shiftMinutes={request.heldShiftMinutes} />}
        />
        <Stat label="Shift" value={<Shift minutes={request.heldShiftMinutes} />} />
      </dl>
      <Stack gap="sm" p="md">
        <Text>{MEANINGS[status]}</Text>
        {offer?.viewerCanAnswer && offer.status === "OPEN" && <AnswerButtons offers={[offer]} answering={answering} />}
        {instantCheck && <RoomNow request={request} check={instantCheck} />}
        {explanation && publishedVersion && (
          <Stack gap={4}>
            <Title order={3}>{status === "REJECTED" ? "Why it has no slot" : "Why it moved"}</Title>
            <ExplanationView
              explanation={explanation}
              airport={request.airport}
              date={request.firstDate}
              versionNumber={publishedVersion.number}
            />
          </Stack>
        )}
        {answering.dialog}
      </Stack>
    </Panel>
  );
}

function RoomNow({ request, check }: Props & { readonly check: Check }): ReactNode {
  const clock = useClock();
  const { role } = usePeriod();
  const amend = useAction(AMEND, { success: announce("amended"), toastRefusal: true });
  const choices = request.viewerCanAmend
    ? [check.earlierMoves, check.laterMoves].filter(({ length }) => length > 0)
    : [];
  return (
    <Stack gap={4}>
      <Title order={3}>Room now</Title>
      <Text>{clock.reword(check.summary, request.airport, request.firstDate)}</Text>
      {check.blockedBy.length > 0 && (
        <Panel flush>
          <SimpleTable
            label="Windows in the way"
            rows={check.blockedBy}
            columns={WINDOW_COLUMNS}
            rowKey={windowKey}
            maxHeight={172}
          />
        </Panel>
      )}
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
