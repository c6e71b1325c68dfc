import type { ReactNode } from "react";
import type { OrganisationPeopleFragment } from "#apps/web/generated/graphql.ts";
import { graphql } from "#apps/web/generated/index.ts";
import { Instant } from "#apps/web/shell/index.ts";
import { type Column, SimpleTable } from "#apps/web/ui/tables/index.ts";
import { RemoveButton } from "../remove-button.tsx";
import { ROLES } from "./invite-dialog.tsx";

const REVOKE = graphql(`
  mutation RevokeInvitation($id: ID!) {
    revokeInvitation(id: $id) {
      __typename
      ...Refused
    }
  }
`);

type Invitation = OrganisationPeopleFragment["invitations"]["nodes"][number];

export function Invitations({
  organisation: { invitations },
}: {
  organisation: OrganisationPeopleFragment;
}): ReactNode {
  const columns: Column<Invitation>[] = [
    { header: "Email", grow: true, cell: ({ email }) => <div className="person">{email}</div> },
    { header: "Expires", hideOnPhone: true, cell: ({ expiresAt }) => <Instant value={expiresAt} /> },
    { header: "Role", cell: ({ role }) => ROLES[role] },
    {
      header: "Revoke",
      hideHeader: true,
      align: "right",
      cell: ({ id, email }) => (
        <RemoveButton
          verb="Revoke"
          name={`the invitation of ${email}`}
          consequence="Its link stops working at once."
          success="The invitation is revoked."
          mutation={REVOKE}
          id={id}
        />
      ),
    },
  ];
  return <SimpleTable label="Open invitations" rows={invitations.nodes} columns={columns} />;
}
