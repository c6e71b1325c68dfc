import { Alert, Group, SimpleGrid, Skeleton, Stack, Text, TextInput } from "@mantine/core";
import { useForm } from "@mantine/form";
import { type ReactNode, useEffect, useEffectEvent, useState } from "react";
import { type Refusal, useAction } from "#apps/web/client/index.ts";
import { ReplyDateField, replyDateOf } from "#apps/web/features/publication/reply-date-field.tsx";
import {
  type NamedRequest,
  refTo,
  requestName,
  requestsName,
  RequestTime,
} from "#apps/web/features/requests/request-name.tsx";
import type { OfferedTimeRowFragment, TimeOfferInput } from "#apps/web/generated/graphql.ts";
import { graphql } from "#apps/web/generated/index.ts";
import { TimeField } from "#apps/web/shell/index.ts";
import { ConfirmDialog, Lines, RefusalAlert } from "#apps/web/ui/index.ts";
import { counted } from "#libs/domain/index.ts";
import { groundTimes } from "./ground-times.ts";
import { NewTimes } from "./new-times.tsx";

graphql(`
  fragment OfferedTimeRow on OfferedTime {
    time
    shiftMinutes
    heldTime
    request {
      ...RetimedRequest
    }
  }
`);

const OFFER = graphql(`
  mutation OfferTimes(
    $offers: [TimeOfferInput!]!
    $replyBy: DateTime
    $comment: String
    $dryRun: Boolean
    $idempotencyKey: String
  ) {
    offerTimes(
      offers: $offers
      replyBy: $replyBy
      comment: $comment
      dryRun: $dryRun
      idempotencyKey: $idempotencyKey
    ) {
      ... on TimesOffered {
        times {
          ...OfferedTimeRow
        }
      }
      ...Refused
    }
  }
`);

const BLANK_OR_TIME = /^(([01]\d|2[0-3]):[0-5]\d)?$/;

interface Preview {
  /** Undefined until these offers have been tried, and null where they were refused. */
  readonly times: readonly OfferedTimeRowFragment[] | null | undefined;
  readonly refusal: Refusal | null;
}

/** Tries the offers whenever they or `attempt` change, and saves nothing. Null offers are still being typed. */
function usePreview(offers: readonly TimeOfferInput[] | null, attempt: number): Preview {
  const dryRun = useAction(OFFER, { readOnly: true });
  const [answer, setAnswer] = useState<{ key: string; times: Preview["times"] }>();
  const [busy, setBusy] = useState(false);
  const key = offers && JSON.stringify([offers, attempt]);
  const answered = answer?.key === key;
  const tryOffers = useEffectEvent(async (): Promise<void> => {
    if (!offers || !key) return;
    setBusy(true);
    const result = await dryRun.run({ offers: [...offers], dryRun: true });
    setAnswer({ key, times: result?.times ?? null });
    setBusy(false);
  });
  // One at a time, so that a refusal always belongs to the last answer.
  useEffect(() => void (!busy && !answered && tryOffers()), [key, busy, answered]);
  return answered ? { times: answer.times, refusal: dryRun.refusal } : { times: undefined, refusal: null };
}

function SlotsGivenUp({ times }: { times: readonly OfferedTimeRowFragment[] }): ReactNode {
  const lines = times
    .filter(({ time, heldTime }) => heldTime !== null && heldTime !== time)
    .map(({ request, heldTime }) => (
      <>
        {requestName(request)}, <RequestTime request={request} value={heldTime} />
      </>
    ));
  if (lines.length === 0) return <Text c="dimmed">No held slot is given up.</Text>;
  return (
    <Alert color="yellow" title={`The offer takes the place of ${counted(lines.length, "held slot")}`}>
      <Lines plain lines={lines} />
    </Alert>
  );
}

interface OfferDialogProps {
  readonly requests: readonly NamedRequest[];
  onDone(): void;
  onClose(): void;
}

/** Offers waiting requests other times. Nothing can be sent before the dialog has shown what it would do. */
export function OfferDialog({ requests, onDone, onClose }: OfferDialogProps): ReactNode {
  const form = useForm({ initialValues: { replyBy: "", comment: "" } });
  const [typed, setTyped] = useState<Readonly<Record<string, string>>>({});
  const [attempt, setAttempt] = useState(0);
  const name = requestsName(requests);
  const offer = useAction(OFFER, { form, success: `Offered ${name} another time, and published it.` });
  const complete = Object.values(typed).every((time) => BLANK_OR_TIME.test(time));
  const offers = requests.map((request) => ({ ...refTo(request), time: typed[request.id] || undefined }));
  const { times, refusal } = usePreview(complete ? offers : null, attempt);

  async function confirm(): Promise<void> {
    if (!times) return;
    // The nearest free times may have changed since they were shown, so those shown are what is sent.
    const done = await offer.run({
      offers: times.map(({ request, time }) => ({ ...refTo(request), time })),
      replyBy: replyDateOf(form.values.replyBy),
      comment: form.values.comment.trim() || undefined,
    });
    if (done) onDone();
    else setAttempt(attempt + 1);
  }
  return (
    <ConfirmDialog
      title={`Offer ${name} another time`}
      confirm="Offer and publish"
      size={680}
      action={{ pending: offer.pending, refusal: refusal ? null : offer.refusal }}
      disabled={!times}
      onConfirm={confirm}
      onClose={onClose}
    >
      <Text c="dimmed">
        Type a time, or leave it blank for the nearest free one. The request stays as the airline wrote it.
      </Text>
      <Stack gap={6} mah={200} style={{ overflowY: "auto" }}>
        {requests.map((request) => (
          <Group key={request.id} justify="space-between" wrap="nowrap">
            <Text>
              {requestName(request)} wants <RequestTime request={request} value={request.time} />
            </Text>
            <TimeField
              aria-label={`Time to offer ${requestName(request)}`}
              placeholder="Nearest free"
              w={180}
              flex="none"
              value={typed[request.id]}
              onChange={(time) => setTyped({ ...typed, [request.id]: time })}
            />
          </Group>
        ))}
      </Stack>
      {times === undefined && <Skeleton role="status" aria-label="Trying the times" animate={complete} height={100} />}
      {times && (
        <>
          <NewTimes times={times} chosenIds={new Set(requests.map(({ id }) => id))} turnarounds={groundTimes(times)} />
          {times.some(({ shiftMinutes }) => shiftMinutes === 0) && (
            <Text c="dimmed">A request that gets its own time is confirmed, with no offer to answer.</Text>
          )}
          <SlotsGivenUp times={times} />
        </>
      )}
      <RefusalAlert refusal={refusal} />
      <SimpleGrid cols={{ base: 1, xs: 2 }} spacing="sm">
        <ReplyDateField {...form.getInputProps("replyBy")} />
        <TextInput label="Comment to the airline" placeholder="Optional" {...form.getInputProps("comment")} />
      </SimpleGrid>
    </ConfirmDialog>
  );
}
