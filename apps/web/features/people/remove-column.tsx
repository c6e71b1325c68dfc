import type { TypedDocumentNode } from "@apollo/client";
import { Text } from "@mantine/core";
import type { ReactNode } from "react";
import { useAction } from "#apps/web/client/index.ts";
import { ConfirmDialog, DialogButton } from "#apps/web/ui/index.ts";
import { buttonColumn, type Column } from "#apps/web/ui/tables/index.ts";

interface Removal {
  /** The act, such as `Revoke`. */
  readonly verb: string;
  readonly consequence: string;
  readonly success: string;
  readonly mutation: TypedDocumentNode<Record<string, object>, { id: string }>;
}

/** Buttons that take a row's thing away, after asking. A row for which `nameOf` gives false has none. */
export function removeColumn<Row extends { id: string }>(
  removal: Removal,
  nameOf: (row: Row) => string | false,
): Column<Row> {
  return buttonColumn(removal.verb, (row) => {
    const name = nameOf(row);
    return name !== false && <RemoveButton {...removal} id={row.id} name={name} />;
  });
}

function RemoveButton({
  verb,
  name,
  consequence,
  success,
  mutation,
  id,
}: Removal & { id: string; name: string }): ReactNode {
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
