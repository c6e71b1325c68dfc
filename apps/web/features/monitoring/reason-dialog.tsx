import { Textarea } from "@mantine/core";
import { type ComponentProps, type ReactNode, useState } from "react";
import { ConfirmDialog } from "#apps/web/ui/index.ts";

interface ReasonDialogProps extends Omit<ComponentProps<typeof ConfirmDialog>, "onConfirm" | "children"> {
  readonly reader: "airline" | "coordinator";
  readonly children?: ReactNode;
  /** The dialog closes unless it answers null. */
  onReason(reason: string): Promise<unknown>;
  onDone?(): void;
}

/** An act that the other side is owed a reason for. */
export function ReasonDialog({ reader, children, onReason, onDone, ...dialog }: ReasonDialogProps): ReactNode {
  const [reason, setReason] = useState("");
  async function confirm(): Promise<void> {
    if ((await onReason(reason)) === null) return;
    dialog.onClose();
    onDone?.();
  }
  return (
    <ConfirmDialog {...dialog} onConfirm={confirm}>
      {children}
      <Textarea
        label="Reason"
        description={`The ${reader} reads this.`}
        required
        rows={3}
        data-autofocus
        value={reason}
        onChange={({ currentTarget }) => setReason(currentTarget.value)}
      />
    </ConfirmDialog>
  );
}
