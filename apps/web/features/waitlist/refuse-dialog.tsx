import { Text, Textarea } from "@mantine/core";
import { useForm } from "@mantine/form";
import type { ReactNode } from "react";
import { useAction } from "#apps/web/client/index.ts";
import { type NamedRequest, refTo, requestsName } from "#apps/web/features/requests/request-name.tsx";
import { graphql } from "#apps/web/generated/index.ts";
import { ConfirmDialog } from "#apps/web/ui/index.ts";

const REFUSE = graphql(`
  mutation RefuseRequests($requests: [RequestRef!]!, $reason: String!, $idempotencyKey: String) {
    refuseRequests(requests: $requests, reason: $reason, idempotencyKey: $idempotencyKey) {
      ... on RequestsRefused {
        requests {
          ...RequestName
        }
      }
      ...Refused
    }
  }
`);

interface RefuseDialogProps {
  readonly requests: readonly NamedRequest[];
  onDone(): void;
  onClose(): void;
}

export function RefuseDialog({ requests, onDone, onClose }: RefuseDialogProps): ReactNode {
  const form = useForm({ initialValues: { reason: "" } });
  const refuse = useAction(REFUSE, { form, success: (done) => `Refused ${requestsName(done.requests)}.` });
  async function confirm(): Promise<void> {
    if (await refuse.run({ requests: requests.map(refTo), reason: form.values.reason.trim() })) onDone();
  }
  return (
    <ConfirmDialog
      title={`Refuse ${requestsName(requests)}`}
      confirm="Refuse"
      danger
      action={refuse}
      onConfirm={confirm}
      onClose={onClose}
    >
      <Text>
        {requests.length === 1 ? "It leaves" : "Each leaves"} the waitlist, with any linked request that waits beside
        it, and keeps any slot that it holds. The airline can ask again by changing it.
      </Text>
      <Textarea
        label="Reason"
        description="The airline reads this."
        required
        rows={3}
        data-autofocus
        {...form.getInputProps("reason")}
      />
    </ConfirmDialog>
  );
}
