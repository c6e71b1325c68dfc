import { Anchor, TextInput } from "@mantine/core";
import { useForm } from "@mantine/form";
import { IconKey } from "@tabler/icons-react";
import { type ReactNode, useState } from "react";
import { useAction, useLiveQuery } from "#apps/web/client/index.ts";
import type { OwnApiKeysQuery } from "#apps/web/generated/graphql.ts";
import { graphql } from "#apps/web/generated/index.ts";
import { Instant } from "#apps/web/shell/index.ts";
import { ConfirmDialog, DialogButton, Empty, Loaded, Panel, SecretDialog } from "#apps/web/ui/index.ts";
import { type Column, SimpleTable } from "#apps/web/ui/tables/index.ts";
import { removeColumn } from "../remove-column.tsx";

const KEYS = graphql(`
  query OwnApiKeys {
    viewer {
      apiKeys {
        id
        name
        prefix
        createdAt
      }
    }
  }
`);

const CREATE = graphql(`
  mutation CreateApiKey($name: String!) {
    createApiKey(name: $name) {
      ... on NewApiKey {
        secret
      }
      ...Refused
    }
  }
`);

const REVOKE = graphql(`
  mutation RevokeApiKey($id: ID!) {
    revokeApiKey(id: $id) {
      __typename
      ...Refused
    }
  }
`);

const REVOCATION = {
  verb: "Revoke",
  consequence: "Whatever uses this key stops working at once.",
  success: "The key is revoked.",
  mutation: REVOKE,
};

type ApiKey = NonNullable<OwnApiKeysQuery["viewer"]>["apiKeys"][number];

const COLUMNS: Column<ApiKey>[] = [
  { header: "Name", grow: true, cell: (key) => key.name },
  { header: "Key", cell: (key) => <code>{key.prefix}…</code> },
  { header: "Made", hideOnPhone: true, cell: (key) => <Instant value={key.createdAt} /> },
  removeColumn(REVOCATION, (key) => key.name),
];

export function ApiKeys(): ReactNode {
  const query = useLiveQuery(KEYS, {});

  return (
    <Panel
      flush
      title="API keys"
      description={
        <>
          A key lets your own software act as you. Try the API in{" "}
          <Anchor href="/graphiql" inherit>
            GraphiQL
          </Anchor>
          .
        </>
      }
      actions={<DialogButton label="New key" dialog={(close) => <NewKeyDialog onClose={close} />} />}
    >
      <Loaded query={query} height={100}>
        {({ viewer }) => (
          <SimpleTable
            label="API keys"
            rows={viewer?.apiKeys ?? []}
            columns={COLUMNS}
            empty={
              <Empty icon={IconKey} title="No keys">
                You need one only to connect another system.
              </Empty>
            }
          />
        )}
      </Loaded>
    </Panel>
  );
}

function NewKeyDialog({ onClose }: { onClose(): void }): ReactNode {
  const form = useForm({ initialValues: { name: "" } });
  const create = useAction(CREATE, { form });
  const [secret, setSecret] = useState<string>();
  if (secret) {
    return (
      <SecretDialog title="Your new key" label="API key" secret={secret} onClose={onClose}>
        Copy it now: it is not shown again. Send it in the header <code>Authorization: Bearer</code>.
      </SecretDialog>
    );
  }
  return (
    <ConfirmDialog
      title="New API key"
      confirm="Create key"
      action={create}
      onClose={onClose}
      onConfirm={async () => setSecret((await create.run(form.values))?.secret)}
    >
      <TextInput label="Name" description="What will use it" data-autofocus {...form.getInputProps("name")} />
    </ConfirmDialog>
  );
}
