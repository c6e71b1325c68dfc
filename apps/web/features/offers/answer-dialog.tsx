import { Alert, Button, Checkbox, Group, ScrollArea, Stack, Text, Textarea } from "@mantine/core";
import { useForm, type UseFormReturnType } from "@mantine/form";
import { IconLink } from "@tabler/icons-react";
import type { ReactNode } from "react";
import { useLiveQuery } from "#apps/web/client/index.ts";
import { TimeWithAvailability } from "#apps/web/features/requests/availability/time-with-availability.tsx";
import { refTo, requestName, requestsName, RequestTime } from "#apps/web/features/requests/request-name.tsx";
import type { OfferAnswer } from "#apps/web/generated/graphql.ts";
import { graphql } from "#apps/web/generated/index.ts";
import { TimeField } from "#apps/web/shell/index.ts";
import { ConfirmDialog, Lines, Shift } from "#apps/web/ui/index.ts";
import { counted } from "#libs/domain/index.ts";
import { askedTime, type Offer, useAnswerOffers, VERBS } from "./answers.ts";

const DECLINES_WITH = graphql(`
  query OfferDeclinesWith($id: ID!) {
    node(id: $id) {
      __typename
      ... on Offer {
        declinesWith {
          ...RequestName
        }
      }
    }
  }
`);

const MAX_COUNTERS = 100;
const CONSEQUENCES = {
  ACCEPT: "You keep the offered time, at both ends of a flight, and later solves do not move it.",
  COUNTER: "You keep the offered time for now, and ask for another. The other end of a flight follows.",
  DECLINE: "You hand the slot back, with those of linked requests. The flight then has no slot at all.",
};

interface Values {
  answers: { counterTime: string }[];
  comment: string;
  keepWaiting: boolean;
}

interface AnswerDialogProps {
  readonly answer: OfferAnswer;
  readonly offers: readonly Offer[];
  onDone(): void;
  onClose(): void;
}

export function AnswerDialog({ answer, offers, onDone, onClose }: AnswerDialogProps): ReactNode {
  const counters = answer === "COUNTER";
  const form = useForm<Values>({
    initialValues: {
      answers: counters ? offers.slice(0, MAX_COUNTERS).map(() => ({ counterTime: "" })) : [],
      comment: "",
      keepWaiting: false,
    },
  });
  const { answers, comment, keepWaiting } = form.values;
  // Of several counters, those that are left blank are not sent.
  const sent = offers
    .map((offer, index) => ({ offer, index, counterTime: answers[index]?.counterTime }))
    .filter(({ counterTime }) => !counters || counterTime);
  const fieldOf = (path: string): string =>
    path.replace(/^answers\.(\d+)\.(.*)/, (_, item, name) =>
      name === "counterTime" ? `answers.${sent[item].index}.counterTime` : name,
    );
  const action = useAnswerOffers(answer, { form, fieldOf });

  async function send(): Promise<void> {
    const shared = { answer, comment: comment.trim() || undefined, keepWaiting: keepWaiting || undefined };
    const inputs = sent.map(({ offer, counterTime }) => ({ ...refTo(offer), ...shared, counterTime }));
    if (await action.run({ answers: inputs })) onDone();
  }
  const askAgain = counters && (
    <Button
      variant="subtle"
      onClick={() =>
        form.setFieldValue(
          "answers",
          answers.map((_, index) => ({ counterTime: askedTime(offers[index]) })),
        )
      }
    >
      Use the requested {offers.length === 1 ? "time" : "times"}
    </Button>
  );
  const requests = offers.map(({ request }) => request);
  return (
    <ConfirmDialog
      title={`${VERBS[answer].do} ${offers.length === 1 ? "the offer for " : ""}${requestsName(requests, "offer")}`}
      confirm={counters ? "Send counter" : VERBS[answer].do}
      danger={answer === "DECLINE"}
      size={counters ? 720 : undefined}
      action={action}
      disabled={sent.length === 0}
      aside={askAgain}
      onClose={onClose}
      onConfirm={send}
    >
      {offers.length === 1 && <OfferTimes offer={offers[0]} />}
      <Text c="dimmed">{CONSEQUENCES[answer]}</Text>
      {answer === "DECLINE" && offers.length === 1 && <AlsoDeclined offerId={offers[0].id} />}
      {counters && <CounterTimes offers={offers} form={form} />}
      {answer === "ACCEPT" && (
        <Checkbox
          label="Stay on the waitlist for the requested time"
          {...form.getInputProps("keepWaiting", { type: "checkbox" })}
        />
      )}
      <Textarea
        label="Comment to the coordinator"
        placeholder="Optional"
        autosize
        minRows={2}
        {...form.getInputProps("comment")}
      />
    </ConfirmDialog>
  );
}

function OfferTimes({ offer }: { offer: Offer }): ReactNode {
  return (
    <Text>
      Requested <RequestTime request={offer.request} value={askedTime(offer)} />, offered{" "}
      <RequestTime request={offer.request} value={offer.time} shiftMinutes={offer.shiftMinutes} /> (
      <Shift minutes={offer.shiftMinutes} />)
    </Text>
  );
}

function AlsoDeclined({ offerId }: { offerId: string }): ReactNode {
  const node = useLiveQuery(DECLINES_WITH, { id: offerId }).data?.node;
  const linked = node?.__typename === "Offer" ? node.declinesWith : [];
  if (linked.length === 0) return null;
  return (
    <Alert
      color="yellow"
      icon={<IconLink size={18} />}
      title={`This also hands back ${counted(linked.length, "linked slot")}`}
    >
      <Lines lines={linked.map(requestName)} />
    </Alert>
  );
}

function CounterTimes({ offers, form }: { offers: readonly Offer[]; form: UseFormReturnType<Values> }): ReactNode {
  if (offers.length === 1) {
    const { request } = offers[0];
    return (
      <TimeWithAvailability
        label="Time wanted"
        airport={request.airport}
        kind={request.kind}
        dates={request}
        ignoringRequestId={request.id}
        {...form.getInputProps("answers.0.counterTime")}
      />
    );
  }
  return (
    <>
      <Text c="dimmed">
        An offer that you leave blank stays open.
        {offers.length > MAX_COUNTERS && ` These are the first ${MAX_COUNTERS}.`}
      </Text>
      <ScrollArea.Autosize mah={340} offsetScrollbars>
        <Stack gap="xs">
          {offers.slice(0, MAX_COUNTERS).map((offer, index) => (
            <Group key={offer.id} justify="space-between" align="flex-start" wrap="nowrap">
              <div>
                <strong>{requestName(offer.request)}</strong>
                <OfferTimes offer={offer} />
              </div>
              <TimeField
                aria-label={`Time wanted for ${requestName(offer.request)}`}
                flex="0 0 150px"
                airport={offer.request.airport}
                date={offer.request.firstDate}
                {...form.getInputProps(`answers.${index}.counterTime`)}
              />
            </Group>
          ))}
        </Stack>
      </ScrollArea.Autosize>
    </>
  );
}
