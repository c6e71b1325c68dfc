import { NativeSelect, NumberInput } from "@mantine/core";
import { useForm } from "@mantine/form";
import type { ReactNode } from "react";
import { fieldOfItem, useAction } from "#apps/web/client/index.ts";
import type { PriorityClass, ReviewInput } from "#apps/web/generated/graphql.ts";
import { graphql } from "#apps/web/generated/index.ts";
import { inWords } from "#apps/web/ui/format.ts";
import { ConfirmDialog, optionalNumber } from "#apps/web/ui/index.ts";
import { PRIORITY_OPTIONS } from "../form/fields.tsx";
import { type NamedRequest, refTo, requestsName } from "../request-name.tsx";
import { NewEntrantChecks } from "./new-entrant-checks.tsx";
import { type ActionDialogProps, announce } from "./outcome.ts";

const REVIEW = graphql(`
  mutation ReviewRequests($reviews: [ReviewInput!]!, $idempotencyKey: String) {
    reviewRequests(reviews: $reviews, idempotencyKey: $idempotencyKey) {
      ...RequestsOutcome
      ...Refused
    }
  }
`);

/** A list does not read rejection costs. */
export type Reviewed = NamedRequest & { readonly priorityClass: PriorityClass; readonly rejectionCost?: number | null };

export function ReviewDialog({ requests, onDone, onClose }: ActionDialogProps<Reviewed>): ReactNode {
  const only = requests.length === 1 ? requests[0] : undefined;
  const knowsCost = only?.rejectionCost !== undefined;
  const form = useForm<{ priorityClass: PriorityClass | "claimed" | "unchanged"; rejectionCost: number | string }>({
    initialValues: { priorityClass: "claimed", rejectionCost: only?.rejectionCost ?? "" },
  });
  const review = useAction(REVIEW, { form, fieldOf: fieldOfItem, success: announce("reviewed") });

  function reviewOf(request: Reviewed): ReviewInput {
    const { priorityClass: choice, rejectionCost } = form.values;
    return {
      ...refTo(request),
      priorityClass: choice === "unchanged" ? undefined : choice === "claimed" ? request.priorityClass : choice,
      rejectionCost: optionalNumber(rejectionCost) ?? (knowsCost ? null : undefined),
    };
  }
  return (
    <ConfirmDialog
      title={`Review ${requestsName(requests)}`}
      confirm="Save"
      action={review}
      onClose={onClose}
      onConfirm={async () => (await review.run({ reviews: requests.map(reviewOf) })) && onDone()}
    >
      <NativeSelect
        label="Priority class"
        description="A class counts in a solve only once you have confirmed it."
        data-autofocus
        data={[
          { value: "claimed", label: `Confirm as claimed${only ? `: ${inWords(only.priorityClass)}` : ""}` },
          { value: "unchanged", label: "Decide later" },
          { group: "Confirm another class", items: PRIORITY_OPTIONS },
        ]}
        {...form.getInputProps("priorityClass")}
      />
      <NewEntrantChecks
        requestIds={requests
          .map(reviewOf)
          .flatMap(({ id, priorityClass }) => (priorityClass === "NEW_ENTRANT" ? id : []))}
      />
      <NumberInput
        label="Rejection cost"
        placeholder={knowsCost ? "The solve's own" : "As it is"}
        description="Per date, in 5-minute steps of displacement. The higher it is, the further the solver moves the request before rejecting it."
        allowNegative={false}
        {...form.getInputProps("rejectionCost")}
      />
    </ConfirmDialog>
  );
}
