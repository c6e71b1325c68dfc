import { Alert, Button, Checkbox, Text, Textarea } from "@mantine/core";
import { useForm } from "@mantine/form";
import type { ReactNode } from "react";
import { ChangePreview } from "#apps/web/features/requests/actions/change-preview.tsx";
import { usePreview } from "#apps/web/features/requests/actions/use-preview.ts";
import type { OfferAnswer } from "#apps/web/generated/graphql.ts";
import { ConfirmDialog, Lines } from "#apps/web/ui/index.ts";
import { counted, parseTime } from "#libs/domain/index.ts";
import {
  answersTo,
  type CounterTimes,
  counterTo,
  legsOf,
  type Offer,
  offerName,
  PREVIEW_ANSWERS,
  useAnswerOffers,
  VERBS,
} from "./answers.ts";
import { CounterFields, MAX_COUNTERS } from "./counter-fields.tsx";
import { OfferLegs } from "./offer-legs.tsx";

const CONSEQUENCES = {
  ACCEPT: "You keep the offered time, at both ends of a flight, and later solves do not move it.",
  COUNTER: "You keep the offered time for now, and ask for another. The other end of a flight follows.",
  DECLINE: "You hand the slot back, with those of linked requests. The flight then has no slot at all.",
};
const BLANK: CounterTimes = { counterTime: "", otherLegTime: "" };

interface AnswerDialogProps {
  readonly answer: OfferAnswer;
  readonly offers: readonly Offer[];
  onDone(): void;
  onClose(): void;
}

function requestedTimes(offer: Offer): CounterTimes {
  return { ...BLANK, ...Object.fromEntries(legsOf(offer).map(({ field, requested }) => [field, requested])) };
}

export function AnswerDialog({ answer, offers, onDone, onClose }: AnswerDialogProps): ReactNode {
  const counters = answer === "COUNTER";
  const countered = counters ? offers.slice(0, MAX_COUNTERS) : [];
  const form = useForm({
    initialValues: { answers: countered.map(() => ({ ...BLANK })), comment: "", keepWaiting: false },
  });
  const { answers, comment, keepWaiting } = form.values;
  // Of several counters, those that are left blank are not sent.
  const sent = counters
    ? countered.flatMap((offer, index) =>
        [counterTo(offer, answers[index]) ?? []].flat().map((input) => ({ input, index })),
      )
    : offers.flatMap((offer, index) => answersTo(offer, answer).map((input) => ({ input, index })));
  const fieldOf = (path: string): string =>
    path.replace(/^answers\.(\d+)\.(.*)/, (_, item, name) => {
      const { input, index } = sent[item];
      return name.endsWith("Time") ? `answers.${index}.${input.id === offers[index].id ? name : "otherLegTime"}` : name;
    });
  const action = useAnswerOffers(answer, { form, fieldOf });
  const isTyped = answers.flatMap(Object.values).every((time) => time === "" || parseTime(time) !== null);
  const previews = answer !== "ACCEPT" && sent.length > 0 && isTyped;
  const preview = usePreview(PREVIEW_ANSWERS, previews ? { answers: sent.map(({ input }) => input) } : null);

  async function send(): Promise<void> {
    const shared = { comment: comment.trim() || undefined, keepWaiting: keepWaiting || undefined };
    if (await action.run({ answers: sent.map(({ input }) => ({ ...input, ...shared })) })) onDone();
  }
  const hasPair = offers.some(({ request }) => request.otherLeg);
  const askAgain = counters && (
    <Button variant="subtle" onClick={() => form.setFieldValue("answers", countered.map(requestedTimes))}>
      Use the requested {offers.length === 1 && !hasPair ? "time" : "times"}
    </Button>
  );
  return (
    <ConfirmDialog
      title={`${VERBS[answer].do} ${offers.length === 1 ? `the offer for ${offerName(offers[0])}` : counted(offers.length, "offer")}`}
      confirm={counters ? "Send counter" : VERBS[answer].do}
      danger={answer === "DECLINE"}
      size={counters ? 720 : undefined}
      action={action}
      disabled={sent.length === 0 || preview.loading}
      aside={askAgain}
      onClose={onClose}
      onConfirm={send}
    >
      {offers.length === 1 && <OfferLegs offer={offers[0]} />}
      <Text c="dimmed">
        {CONSEQUENCES[answer]}
        {hasPair &&
          (counters ? " A leg that you leave blank stays where it is." : " This answers both legs of a turnaround.")}
      </Text>
      {answer === "ACCEPT" && offers.length > 1 && <ChangedGroundTimes offers={offers} />}
      {counters && <CounterFields offers={offers} form={form} />}
      <ChangePreview of={preview} refused={action.refusal} />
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

function ChangedGroundTimes({ offers }: { offers: readonly Offer[] }): ReactNode {
  const lines = offers.flatMap((offer) => {
    const times = offer.request.groundTime;
    return times?.changeMinutes ? `${offerName(offer)}: ${times.requestedMinutes} → ${times.heldMinutes} min` : [];
  });
  if (lines.length === 0) return null;
  return (
    <Alert color="yellow" title={`The ground time differs from the requested one in ${counted(lines.length, "offer")}`}>
      <Lines lines={lines} />
    </Alert>
  );
}
