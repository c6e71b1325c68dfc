import { Button, Text } from "@mantine/core";
import { type ReactNode, useState } from "react";
import type { Action } from "#apps/web/client/index.ts";
import { ConfirmDialog } from "./dialog.tsx";

interface RemoveButtonProps<Variables> {
  /** The act, such as `Revoke`. */
  readonly verb: string;
  /** What it is done to. */
  readonly name: string;
  readonly consequence: string;
  readonly action: Action<Variables, unknown>;
  readonly variables: Variables;
}

/** In a table's row: takes that row's thing away, after asking. */
export function RemoveButton<Variables>(props: RemoveButtonProps<Variables>): ReactNode {
  const { verb, name, consequence, action, variables } = props;
  const [asking, setAsking] = useState(false);
  function close(): void {
    setAsking(false);
    action.reset();
  }
  return (
    <>
      <Button variant="subtle" color="red" size="xs" aria-label={`${verb} ${name}`} onClick={() => setAsking(true)}>
        {verb}
      </Button>
      {asking && (
        <ConfirmDialog
          title={`${verb} ${name}?`}
          confirm={verb}
          danger
          action={action}
          onClose={close}
          onConfirm={async () => (await action.run(variables)) && close()}
        >
          <Text>{consequence}</Text>
        </ConfirmDialog>
      )}
    </>
  );
}
