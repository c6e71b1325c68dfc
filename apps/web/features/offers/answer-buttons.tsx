import { Button, Group } from "@mantine/core";
import { type ReactNode, useState } from "react";
import { refTo, requestName } from "#apps/web/features/requests/request-name.tsx";
import type { OfferAnswer } from "#apps/web/generated/graphql.ts";
import { formatNumber } from "#apps/web/ui/index.ts";
import { AnswerDialog } from "./answer-dialog.tsx";
import { type Offer, useAnswerOffers, VERBS } from "./answers.ts";

export interface Answering {
  /** Accepting one offer acts at once, and everything else asks first. */
  start(answer: OfferAnswer, offers: readonly Offer[]): void;
  /** With its options and a comment, whatever the answer. */
  ask(answer: OfferAnswer, offers: readonly Offer[]): void;
  readonly pending: boolean;
  /** Render it outside any row, since a row may go while the dialog is open. */
  readonly dialog: ReactNode;
}

export function useAnswering(onDone?: () => void): Answering {
  const [asking, setAsking] = useState<{ answer: OfferAnswer; offers: readonly Offer[] } | null>(null);
  const accept = useAnswerOffers("ACCEPT", { toastRefusal: true });
  const ask: Answering["ask"] = (answer, offers) => setAsking({ answer, offers });
  function done(): void {
    setAsking(null);
    onDone?.();
  }
  return {
    start(answer, offers) {
      if (answer !== "ACCEPT" || offers.length > 1) return ask(answer, offers);
      void accept.run({ answers: [{ ...refTo(offers[0]), answer }] }).then((result) => result && done());
    },
    ask,
    pending: accept.pending,
    dialog: asking && <AnswerDialog {...asking} onDone={done} onClose={() => setAsking(null)} />,
  };
}

interface AnswerButtonsProps {
  readonly offers: readonly Offer[];
  readonly answering: Answering;
  /** In a row, the buttons are small and carry the offer's name. */
  readonly inRow?: boolean;
}

export function AnswerButtons({ offers, answering, inRow }: AnswerButtonsProps): ReactNode {
  const count = offers.length > 1 ? ` ${formatNumber(offers.length)}` : "";
  return (
    <Group gap={6} wrap="nowrap">
      {(["ACCEPT", "COUNTER", "DECLINE"] as const).map((answer) => (
        <Button
          key={answer}
          size={inRow ? "xs" : "sm"}
          variant={answer !== "ACCEPT" ? "default" : inRow ? "light" : "filled"}
          aria-label={inRow ? `${VERBS[answer].do} ${requestName(offers[0].request)}` : undefined}
          tabIndex={inRow ? -1 : undefined}
          // The second click of a double click would meet the next offer, which has moved up.
          onClick={({ detail }) =>
            detail < 2 && !answering.pending && (inRow ? answering.start : answering.ask)(answer, offers)
          }
        >
          {VERBS[answer].do}
          {answer === "ACCEPT" && count}
        </Button>
      ))}
    </Group>
  );
}
