import { Button, Stack } from "@mantine/core";
import { type ReactNode, useState } from "react";
import { useLive } from "#apps/web/client/index.ts";
import { graphql } from "#apps/web/generated/index.ts";
import { useViewer } from "#apps/web/shell/index.ts";
import { Empty, inWords, Loaded, Panel } from "#apps/web/ui/index.ts";
import { InviteDialog } from "./invite-dialog.tsx";
import { Invitations, Members } from "./members.tsx";
import { codesOf, OrganisationDialog } from "./organisation-dialog.tsx";

const ORGANISATION = graphql(`
  query OrganisationWithPeople($id: ID!) {
    node(id: $id) {
      __typename
      ...OrganisationRow
      ...OrganisationPeople
    }
  }
`);

export function OrganisationPanel({ id }: { id: string }): ReactNode {
  const { viewerCanAdminister } = useViewer();
  const query = useLive(ORGANISATION, { id });
  const [dialog, setDialog] = useState<"edit" | "invite" | null>(null);
  const close = (): void => setDialog(null);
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
                    <Button variant="default" onClick={() => setDialog("edit")}>
                      Edit
                    </Button>
                  )}
                  {node.viewerCanManageMembers && (
                    <Button variant="default" onClick={() => setDialog("invite")}>
                      Invite
                    </Button>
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
            {dialog === "edit" && <OrganisationDialog organisation={node} onClose={close} />}
            {dialog === "invite" && <InviteDialog organisation={node} onClose={close} />}
          </Stack>
        ) : (
          <Empty title="No such organisation">You may no longer be one of its members.</Empty>
        )
      }
    </Loaded>
  );
}
