import { TextInput, type TextInputProps } from "@mantine/core";
import type { ReactNode } from "react";
import type { UnansweredOffers } from "#apps/web/generated/graphql.ts";
import { usePeriod } from "#apps/web/shell/index.ts";

const CONSEQUENCES: Readonly<Record<UnansweredOffers, string>> = {
  STAND: "An offer still open then counts as accepted.",
  LAPSE: "An offer still open then lapses, unless it moves a slot that was held.",
};

/** What a `ReplyDateField` holds, for the API. */
export function replyDateOf(value: string): string | undefined {
  return value ? `${value}:00Z` : undefined;
}

export function ReplyDateField(props: TextInputProps): ReactNode {
  const { unansweredOffers } = usePeriod();
  return (
    <TextInput
      type="datetime-local"
      label="Reply by (UTC)"
      max="9999-12-31T23:59"
      description={`Optional. ${CONSEQUENCES[unansweredOffers]}`}
      {...props}
    />
  );
}
