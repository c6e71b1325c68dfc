import { TextInput } from "@mantine/core";
import { type ReactNode, useState } from "react";
import { normaliseTime } from "#apps/web/shell/index.ts";
import { ConfirmDialog, DialogButton } from "#apps/web/ui/index.ts";
import { parseTime, STEP_MINUTES } from "#libs/domain/index.ts";

interface SplitRowProps {
  onSplit(minutes: number): void;
}

function SplitRowDialog({ onSplit, onClose }: SplitRowProps & { onClose(): void }): ReactNode {
  const [text, setText] = useState("");
  const [error, setError] = useState<string>();
  function split(): void {
    const minutes = parseTime(normaliseTime(text));
    if (minutes === null || minutes % STEP_MINUTES !== 0) return setError("Give a time in steps of 5 minutes.");
    onSplit(minutes);
    onClose();
  }
  return (
    <ConfirmDialog title="Split an hour" confirm="Split" size="sm" onConfirm={split} onClose={onClose}>
      <TextInput
        label="Start a new row at"
        description="For a limit that changes within an hour."
        placeholder="06:30"
        data-autofocus
        value={text}
        error={error}
        onChange={({ currentTarget }) => setText(currentTarget.value)}
      />
    </ConfirmDialog>
  );
}

export function SplitRowButton({ onSplit }: SplitRowProps): ReactNode {
  return (
    <DialogButton
      label="Split an hour"
      size="xs"
      dialog={(close) => <SplitRowDialog onSplit={onSplit} onClose={close} />}
    />
  );
}
