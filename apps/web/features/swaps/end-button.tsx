import { Textarea } from "@mantine/core";
import { type ReactNode, useState } from "react";
import { useAction } from "#apps/web/client/index.ts";
import { refTo } from "#apps/web/features/requests/request-name.tsx";
import type { SwapCardFragment } from "#apps/web/generated/graphql.ts";
import { graphql } from "#apps/web/generated/index.ts";
import { usePeriod } from "#apps/web/shell/index.ts";
import { inWords } from "#apps/web/ui/format.ts";
import { ConfirmDialog, DialogButton } from "#apps/web/ui/index.ts";

const END = graphql(`
  mutation EndSwap($id: ID!, $expectedRevision: Int!, $reason: String) {
    endSwap(id: $id, expectedRevision: $expectedRevision, reason: $reason) {
      ... on Swap {
        status
      }
      ...Refused
    }
  }
`);

export function EndButton({ swap }: { swap: SwapCardFragment }): ReactNode {
  const { role, viewerDesignators } = usePeriod();
  const [reason, setReason] = useState("");
  const end = useAction(END, { success: ({ status }) => `${inWords(status)}.` });
  const verb = role === "coordinator" ? "Refuse" : viewerDesignators.includes(swap.proposer) ? "Withdraw" : "Decline";
  const dialog = (close: () => void): ReactNode => (
    <ConfirmDialog
      title={`${verb} the ${swap.kind.toLowerCase()}`}
      confirm={verb}
      danger
      action={end}
      onConfirm={async () => (await end.run({ ...refTo(swap), reason })) && close()}
      onClose={close}
    >
      <Textarea
        label="Reason"
        description="Both airlines and the coordinator read this."
        required={role === "coordinator"}
        rows={3}
        data-autofocus
        value={reason}
        onChange={({ currentTarget }) => setReason(currentTarget.value)}
      />
    </ConfirmDialog>
  );
  return <DialogButton label={verb} dialog={dialog} />;
}
