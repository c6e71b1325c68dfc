import { Text } from "@mantine/core";
import { type ReactNode, useEffect, useEffectEvent, useState } from "react";
import { useAction } from "#apps/web/client/index.ts";
import { refTo } from "#apps/web/features/requests/request-name.tsx";
import type { SwapCardFragment, SwapEffectsFragment } from "#apps/web/generated/graphql.ts";
import { graphql } from "#apps/web/generated/index.ts";
import { ConfirmDialog, Lines, Loading, Warnings } from "#apps/web/ui/index.ts";

const CONFIRM = graphql(`
  mutation ConfirmSwap($id: ID!, $expectedRevision: Int!, $dryRun: Boolean, $idempotencyKey: String) {
    confirmSwap(id: $id, expectedRevision: $expectedRevision, dryRun: $dryRun, idempotencyKey: $idempotencyKey) {
      ...SwapEffects
      ...Refused
    }
  }

  fragment SwapEffects on SwapConfirmed {
    effects
    warnings {
      ...Problem
    }
  }
`);

/** The coordinator sees what would happen, or what is in the way, before confirming. */
export function CheckDialog({ swap, onClose }: { swap: SwapCardFragment; onClose(): void }): ReactNode {
  const [checked, setChecked] = useState<SwapEffectsFragment | null>();
  const check = useAction(CONFIRM, { readOnly: true });
  const confirm = useAction(CONFIRM, { success: "Confirmed. The slots have changed hands." });
  const start = useEffectEvent(async () => setChecked(await check.run({ ...refTo(swap), dryRun: true })));
  useEffect(() => void start(), []);
  return (
    <ConfirmDialog
      title={`Confirm the ${swap.kind.toLowerCase()}`}
      confirm="Confirm"
      size="lg"
      disabled={!checked}
      action={{ pending: confirm.pending, refusal: confirm.refusal ?? check.refusal }}
      onConfirm={async () => (await confirm.run(refTo(swap))) && onClose()}
      onClose={onClose}
    >
      {checked === undefined && <Loading />}
      {checked && (
        <>
          <Text fw={500}>Every limit and lock holds. Confirming publishes this at once:</Text>
          <Lines lines={checked.effects} />
          <Warnings warnings={checked.warnings} />
        </>
      )}
    </ConfirmDialog>
  );
}
