import { Button, type ButtonProps, Group, Modal, Stack } from "@mantine/core";
import { type ReactNode, useState } from "react";
import type { Refusal } from "#apps/web/client/index.ts";
import { RefusalAlert } from "./problems.tsx";
import { useReturnFocus } from "./return-focus.ts";

interface ConfirmDialogProps {
  readonly title: string;
  /** The button's words, which name the act. */
  readonly confirm: string;
  readonly action?: { readonly pending: boolean; readonly refusal: Refusal | null };
  readonly danger?: boolean;
  readonly disabled?: boolean;
  readonly size?: string | number;
  /** Stands opposite the buttons. */
  readonly aside?: ReactNode;
  readonly children: ReactNode;
  onConfirm(): unknown;
  onClose(): void;
}

/** A question or a small form, open while it is rendered. A stray click outside does not lose what was typed. */
export function ConfirmDialog(props: ConfirmDialogProps): ReactNode {
  const { title, confirm, action, danger, disabled, size, aside, children, onConfirm, onClose } = props;
  useReturnFocus();
  return (
    <Modal opened title={title} size={size} onClose={onClose} closeOnClickOutside={false}>
      <form
        onSubmit={(event) => {
          event.preventDefault();
          event.stopPropagation();
          onConfirm();
        }}
      >
        <Stack gap="sm">
          {children}
          <RefusalAlert refusal={action?.refusal ?? null} />
          <Group gap="xs" className="sticky-foot">
            {aside}
            <Button variant="default" ml="auto" onClick={onClose}>
              Cancel
            </Button>
            <Button type="submit" color={danger ? "red" : undefined} loading={action?.pending} disabled={disabled}>
              {confirm}
            </Button>
          </Group>
        </Stack>
      </form>
    </Modal>
  );
}

interface DialogButtonProps extends ButtonProps {
  readonly label: string;
  readonly "aria-label"?: string;
  dialog(close: () => void): ReactNode;
}

/** The dialog goes when the button does. Where it must outlive the button, keep its state higher up. */
export function DialogButton({ label, dialog, ...button }: DialogButtonProps): ReactNode {
  const [open, setOpen] = useState(false);
  return (
    <>
      <Button variant="default" {...button} onClick={() => setOpen(true)}>
        {label}
      </Button>
      {open && dialog(() => setOpen(false))}
    </>
  );
}
