import { Button, Group } from "@mantine/core";
import { type ReactNode, useState } from "react";
import type { OfferAnswer } from "#apps/web/generated/graphql.ts";
import { formatNumber } from "#apps/web/ui/format.ts";
import { AnswerDialog } from "./answer-dialog.tsx";
import { answersTo, type Offer, offerName, useAnswerOffers, VERBS } from "./answers.ts";

interface Answering {
  /** Without asking first. */
  accept(offer: Offer): void;
  /** Opens the dialog, with its options and a comment. */
  ask(answer: OfferAnswer, offers: readonly Offer[]): void;
  readonly pending: boolean;
  /** Render it outside any row, since a row may go while the dialog is open. */
  readonly dialog: ReactNode;
}

export function useAnswering(onDone?: () => void): Answering {
  const [asking, setAsking] = useState<{ answer: OfferAnswer; offers: readonly Offer[] } | null>(null);
  const accept = useAnswerOffers("ACCEPT", { toastRefusal: true });

  function done(): void {
    setAsking(null);
    onDone?.();
  }
  return {
    accept: (offer) => void accept.run({ answers: answersTo(offer, "ACCEPT") }).then((result) => result && done()),
    ask: (answer, offers) => setAsking({ answer, offers }),
    pending: accept.pending,
    dialog: asking && <AnswerDialog {...asking} onDone={done} onClose={() => setAsking(null)} />,
  };
}

interface AnswerButtonsProps {
  readonly offers: readonly Offer[];
  readonly answering: Answering;
  /** In a row, the buttons are small and carry the offer's name, and Accept acts at once. */
  readonly inRow?: boolean;
}

export function AnswerButtons({ offers, answering, inRow }: AnswerButtonsProps): ReactNode {
  const count = offers.length > 1 ? ` ${formatNumber(offers.length)}` : "";
  const start = (answer: OfferAnswer): void =>
    inRow && answer === "ACCEPT" ? answering.accept(offers[0]) : answering.ask(answer, offers);
  return (
    <Group gap={6} wrap="nowrap">
      {(["ACCEPT", "COUNTER", "DECLINE"] as const).map((answer) => (
        <Button
          key={answer}
          size={inRow ? "xs" : "sm"}
          variant={answer !== "ACCEPT" ? "default" : inRow ? "light" : "filled"}
          aria-label={inRow ? `${VERBS[answer].do} ${offerName(offers[0])}` : undefined}
          tabIndex={inRow ? -1 : undefined}
          // The second click of a double click would meet the next offer, which has moved up.
          onClick={({ detail }) => detail < 2 && !answering.pending && start(answer)}
        >
          {VERBS[answer].do}
          {answer === "ACCEPT" && count}
        </Button>
      ))}
    </Group>
  );
}
