import { Stack } from "@mantine/core";
import type { ReactNode } from "react";
import { useLiveQuery } from "#apps/web/client/index.ts";
import { AddressesPanel } from "#apps/web/features/mail/addresses-panel.tsx";
import { graphql } from "#apps/web/generated/index.ts";
import { useViewer } from "#apps/web/shell/index.ts";
import { inWords } from "#apps/web/ui/format.ts";
import { DialogButton, Empty, Loaded, Panel } from "#apps/web/ui/index.ts";
import { InviteDialog } from "./invite-dialog.tsx";
import { Invitations, Members } from "./members.tsx";
import { codesOf, OrganisationDialog } from "./organisation-dialog.tsx";

const ORGANISATION = graphql(`
  query OrganisationWithPeople($id: ID!) {
    node(id: $id) {
      __typename
      ...OrganisationRow
      ...OrganisationPeople
      ...AirlineAddresses
    }
  }
`);

export function OrganisationPanel({ id }: { id: string }): ReactNode {
  const { viewerCanAdminister } = useViewer();
  const query = useLiveQuery(ORGANISATION, { id });
  return (
    <Loaded query={query}>
      {({ node }) =>
        node?.__typename === "Organisation" ? (
          <Stack gap="md" miw={0}>
            <Panel
              flush
              title={node.name}
              description={[inWords(node.kind), codesOf(node).join(", ")].filter(Boolean).join(" · ")}
              actions={
                <>
                  {viewerCanAdminister && (
                    <DialogButton
                      label="Edit"
                      dialog={(close) => <OrganisationDialog organisation={node} onClose={close} />}
                    />
                  )}
                  {node.viewerCanManageMembers && (
                    <DialogButton
                      label="Invite"
                      dialog={(close) => <InviteDialog organisation={node} onClose={close} />}
                    />
                  )}
                </>
              }
            >
              <Members organisation={node} />
            </Panel>
            {node.invitations.nodes.length > 0 && (
              <Panel flush title="Open invitations" description="If a link is lost, invite the same address again.">
                <Invitations organisation={node} />
              </Panel>
            )}
            {node.kind === "AIRLINE" && <AddressesPanel airline={node} />}
          </Stack>
        ) : (
          <Empty title="No such organisation">You may no longer be one of its members.</Empty>
        )
      }
    </Loaded>
  );
}
