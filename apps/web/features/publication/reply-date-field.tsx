import { TextInput, type TextInputProps } from "@mantine/core";
import type { ReactNode } from "react";
import { useLiveQuery } from "#apps/web/client/index.ts";
import type { UnansweredOffers } from "#apps/web/generated/graphql.ts";
import { graphql } from "#apps/web/generated/index.ts";
import { usePeriod } from "#apps/web/shell/index.ts";

const UNANSWERED = graphql(`
  query PeriodUnansweredOffers($id: ID!) {
    period(id: $id) {
      unansweredOffers
    }
  }
`);

const CONSEQUENCES: Readonly<Record<UnansweredOffers, string>> = {
  STAND: "An offer still open then counts as accepted.",
  LAPSE: "An offer still open then lapses, and its slot goes back.",
};

/** What a `ReplyDateField` holds, for the API. */
export function replyDateOf(value: string): string | undefined {
  return value ? `${value}:00Z` : undefined;
}

export function ReplyDateField(props: TextInputProps): ReactNode {
  const unanswered = useLiveQuery(UNANSWERED, { id: usePeriod().id }, ["PERIOD"]).data?.period?.unansweredOffers;
  return (
    <TextInput
      type="datetime-local"
      label="Reply by (UTC)"
      max="9999-12-31T23:59"
      description={`Optional. ${unanswered ? CONSEQUENCES[unanswered] : ""}`}
      {...props}
    />
  );
}
