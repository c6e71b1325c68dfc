import { Text } from "@mantine/core";
import type { ReactNode } from "react";
import { useAction } from "#apps/web/client/index.ts";
import { graphql } from "#apps/web/generated/index.ts";
import { ConfirmDialog } from "#apps/web/ui/index.ts";
import { refTo, requestsName } from "../request-name.tsx";
import { ChangePreview } from "./change-preview.tsx";
import { type ActionDialogProps, announce } from "./outcome.ts";
import { usePreview } from "./use-preview.ts";

const WITHDRAW = graphql(`
  mutation WithdrawRequests($requests: [RequestRef!]!, $idempotencyKey: String) {
    withdrawRequests(requests: $requests, idempotencyKey: $idempotencyKey) {
      ...RequestsOutcome
      ...Refused
    }
  }
`);

const PREVIEW = graphql(`
  mutation PreviewWithdrawal($requests: [RequestRef!]!) {
    withdrawRequests(requests: $requests, dryRun: true) {
      ...RequestsPreview
      ...Refused
    }
  }
`);

export function WithdrawDialog({ requests, onDone, onClose }: ActionDialogProps): ReactNode {
  const withdraw = useAction(WITHDRAW, { success: announce("withdrawn") });
  const preview = usePreview(PREVIEW, { requests: requests.map(refTo) });
  return (
    <ConfirmDialog
      title={`Withdraw ${requestsName(requests)}?`}
      confirm="Withdraw"
      danger
      action={withdraw}
      disabled={preview.loading}
      onClose={onClose}
      onConfirm={async () => (await withdraw.run({ requests: requests.map(refTo) })) && onDone()}
    >
      <Text>
        The other end of a flight is withdrawn with it. Any slot is handed back at once, and may go to another airline.
      </Text>
      <ChangePreview of={preview} refused={withdraw.refusal} />
      <Text c="dimmed">To give up only some of the dates, split the request first.</Text>
    </ConfirmDialog>
  );
}
