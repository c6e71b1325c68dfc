import { Stack, Text, Title } from "@mantine/core";
import type { ReactNode } from "react";
import { AnswerButtons, useAnswering } from "#apps/web/features/offers/answer-buttons.tsx";
import { OfferLegs, ReplyDate } from "#apps/web/features/offers/offer-legs.tsx";
import { GroundTime } from "#apps/web/features/requests/ground-time.tsx";
import { RequestTime } from "#apps/web/features/requests/request-name.tsx";
import { InstantCheck } from "#apps/web/features/waitlist/instant-check.tsx";
import type { RequestSlotFragment, RequestStatus } from "#apps/web/generated/graphql.ts";
import { graphql } from "#apps/web/generated/index.ts";
import { usePeriod } from "#apps/web/shell/index.ts";
import { Panel, Shift, Stat } from "#apps/web/ui/index.ts";
import { ExplanationView } from "./explanation.tsx";

graphql(`
  fragment RequestSlot on SlotRequest {
    ...RequestName
    status
    heldTime
    heldShiftMinutes
    refusal {
      time
      reason
      authorName
    }
    groundTime {
      ...GroundTimes
    }
    offer {
      ...OfferToAnswer
    }
    slot {
      explanation {
        ...SlotExplanation
      }
    }
    ...RequestInstantCheck
  }
`);

const MEANINGS: Readonly<Record<RequestStatus, string>> = {
  PENDING: "Submitted. It gets its answer when the coordinator publishes an allocation.",
  CONFIRMED: "It holds the time that it asked for.",
  OFFERED: "The coordinator offers another time, which it holds until the airline answers.",
  ACCEPTED: "The airline accepted this time. Later solves keep it.",
  COUNTERED: "The airline has asked for a different time. It holds the offered one until the coordinator decides.",
  DECLINED: "The airline handed the offered time back, so it holds no slot.",
  REJECTED: "The published allocation gives it no slot.",
  WAITLISTED: "It is new or changed since publication, and waits for room or for the coordinator.",
  REFUSED: "The coordinator refused what it asks for. It keeps any slot that it holds.",
  WITHDRAWN: "The airline no longer wants it.",
};

/** A waiting request's check ends with the window in its way, which the slot's reason may name as well. */
function withoutRepeats(request: RequestSlotFragment, reason: string): RequestSlotFragment {
  const check = request.instantCheck;
  const window = check?.summary.split(", and ").at(-1);
  if (!check || !window || !reason.includes(window)) return request;
  return { ...request, instantCheck: { ...check, summary: "Its requested time still does not fit." } };
}

const LAPSED = "Its offer was not answered by the reply date, so the slot went back.";
const AS_PUBLISHED = "This is the request as the published allocation has it.";

/** Where a request stands, why, and what can be done about it. */
export function SlotSummary({ request }: { request: RequestSlotFragment }): ReactNode {
  const answering = useAnswering();
  const { status, offer, refusal, groundTime } = request;
  const hasLapsed =
    offer?.status === "LAPSED" && request.heldTime === null && ["DECLINED", "REJECTED"].includes(status);
  const { publishedVersion, role } = usePeriod();
  const explanation = ["OFFERED", "ACCEPTED", "REJECTED"].includes(status) && request.slot?.explanation;
  return (
    <Panel flush>
      <dl className="slot-figures">
        <Stat label="Requested" value={<RequestTime request={request} value={request.time} />} />
        <Stat
          label="Slot"
          value={<RequestTime request={request} value={request.heldTime} shiftMinutes={request.heldShiftMinutes} />}
        />
        <Stat label="Shift" value={<Shift minutes={request.heldShiftMinutes} />} />
      </dl>
      <Stack gap="sm" p="md">
        <Text>{role === "airport" ? AS_PUBLISHED : hasLapsed ? LAPSED : MEANINGS[status]}</Text>
        {refusal && (
          <Text style={{ overflowWrap: "anywhere" }}>
            {refusal.authorName} refused <RequestTime request={request} value={refusal.time} />: {refusal.reason}
          </Text>
        )}
        {offer?.status === "OPEN" && offer.request.otherLeg ? (
          <OfferLegs offer={offer} />
        ) : (
          groundTime && (
            <Text>
              <GroundTime times={groundTime} />
              {groundTime.ifGrantedMinutes !== null && `; ${groundTime.ifGrantedMinutes} min if granted`}
            </Text>
          )
        )}
        {offer?.status === "OPEN" && offer.replyBy && (
          <Text>
            <ReplyDate offer={offer} />
          </Text>
        )}
        {offer?.viewerCanAnswer && offer.status === "OPEN" && <AnswerButtons offers={[offer]} answering={answering} />}
        <InstantCheck request={explanation ? withoutRepeats(request, explanation.summary) : request} />
        {explanation && publishedVersion && (
          <Stack gap={4}>
            <Title order={3}>{status === "REJECTED" ? "Why it has no slot" : "Why it moved"}</Title>
            <ExplanationView
              explanation={explanation}
              airport={request.airport}
              date={request.firstDate}
              versionNumber={publishedVersion.number}
              withoutRoom={request.viewerCanAmend && request.instantCheck !== null}
            />
          </Stack>
        )}
        {answering.dialog}
      </Stack>
    </Panel>
  );
}
