import type { TypedDocumentNode } from "@apollo/client";
import { Text } from "@mantine/core";
import type { ReactNode } from "react";
import { useAction } from "#apps/web/client/index.ts";
import { ConfirmDialog, DialogButton } from "#apps/web/ui/index.ts";

interface RemoveButtonProps {
  /** The act, such as `Revoke`. */
  readonly verb: string;
  /** What it is done to. */
  readonly name: string;
  readonly consequence: string;
  readonly success: string;
  readonly mutation: TypedDocumentNode<Record<string, object>, { id: string }>;
  readonly id: string;
}

/** In a table's row: takes that row's thing away, after asking. */
export function RemoveButton({ verb, name, consequence, success, mutation, id }: RemoveButtonProps): ReactNode {
  const action = useAction(mutation, { success });
  const dialog = (close: () => void): ReactNode => (
    <ConfirmDialog
      title={`${verb} ${name}?`}
      confirm={verb}
      danger
      action={action}
      onClose={() => {
        action.reset();
        close();
      }}
      onConfirm={async () => (await action.run({ id })) && close()}
    >
      <Text>{consequence}</Text>
    </ConfirmDialog>
  );
  return (
    <DialogButton label={verb} variant="subtle" color="red" size="xs" aria-label={`${verb} ${name}`} dialog={dialog} />
  );
}
