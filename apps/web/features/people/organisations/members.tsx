import { NativeSelect, Text } from "@mantine/core";
import { IconUsers } from "@tabler/icons-react";
import type { ReactNode } from "react";
import { useAction } from "#apps/web/client/index.ts";
import type { MemberRole, OrganisationPeopleFragment } from "#apps/web/generated/graphql.ts";
import { graphql } from "#apps/web/generated/index.ts";
import { Instant, useViewer } from "#apps/web/shell/index.ts";
import { Empty } from "#apps/web/ui/index.ts";
import { type Column, SimpleTable } from "#apps/web/ui/tables/index.ts";
import { removeColumn } from "../remove-column.tsx";
import { ROLE_OPTIONS, ROLES } from "./invite-dialog.tsx";

graphql(`
  fragment OrganisationPeople on Organisation {
    viewerCanManageMembers
    members(first: 1000) {
      nodes {
        id
        role
        createdAt
        user {
          name
          email
        }
      }
    }
    invitations(first: 1000) {
      nodes {
        id
        email
        role
        expiresAt
      }
    }
  }
`);

const CHANGE_ROLE = graphql(`
  mutation ChangeMemberRole($id: ID!, $role: MemberRole!) {
    changeMemberRole(id: $id, role: $role) {
      __typename
      ...Refused
    }
  }
`);

const REMOVE = graphql(`
  mutation RemoveMember($id: ID!) {
    removeMember(id: $id) {
      __typename
      ...Refused
    }
  }
`);

const REVOKE = graphql(`
  mutation RevokeInvitation($id: ID!) {
    revokeInvitation(id: $id) {
      __typename
      ...Refused
    }
  }
`);

const REMOVAL = {
  verb: "Remove",
  consequence: "They and their API keys lose access to this organisation at once. What they did stays in its history.",
  success: "The member is removed.",
  mutation: REMOVE,
};

const REVOCATION = {
  verb: "Revoke",
  consequence: "Its link stops working at once.",
  success: "The invitation is revoked.",
  mutation: REVOKE,
};

type Props = { readonly organisation: OrganisationPeopleFragment };
type Member = OrganisationPeopleFragment["members"]["nodes"][number];

export function Members({ organisation: { members, viewerCanManageMembers: manages } }: Props): ReactNode {
  const viewer = useViewer();
  const changeRole = useAction(CHANGE_ROLE, { success: "The role is changed.", toastRefusal: true });
  // Making oneself read-only could not be undone.
  const mayChange = ({ user }: Member): boolean => viewer.viewerCanAdminister || user.email !== viewer.user.email;
  const roleChoice = ({ id, role, user }: Member): ReactNode => (
    <NativeSelect
      size="xs"
      w={104}
      aria-label={`Role of ${user.name}`}
      data={ROLE_OPTIONS}
      value={role}
      onChange={({ currentTarget }) => void changeRole.run({ id, role: currentTarget.value as MemberRole })}
    />
  );
  const columns: Column<Member>[] = [
    {
      header: "Member",
      grow: true,
      sortValue: ({ user }) => user.name,
      cell: ({ user }) => (
        <div className="person">
          {user.name}
          <Text size="xs" c="dimmed">
            {user.email}
          </Text>
        </div>
      ),
    },
    { header: "Joined", hideOnPhone: true, cell: (member) => <Instant value={member.createdAt} /> },
    { header: "Role", cell: (member) => (manages && mayChange(member) ? roleChoice(member) : ROLES[member.role]) },
    removeColumn(REMOVAL, ({ user }) => manages && user.name),
  ];
  const empty = (
    <Empty icon={IconUsers} title="No members yet">
      Invite the first one, who can then invite their colleagues.
    </Empty>
  );
  return <SimpleTable label="Members" rows={members.nodes} columns={columns} empty={empty} />;
}

export function Invitations({ organisation: { invitations } }: Props): ReactNode {
  const columns: Column<(typeof invitations.nodes)[number]>[] = [
    { header: "Email", grow: true, cell: ({ email }) => <div className="person">{email}</div> },
    { header: "Expires", hideOnPhone: true, cell: ({ expiresAt }) => <Instant value={expiresAt} /> },
    { header: "Role", cell: ({ role }) => ROLES[role] },
    removeColumn(REVOCATION, ({ email }) => `the invitation of ${email}`),
  ];
  return <SimpleTable label="Open invitations" rows={invitations.nodes} columns={columns} />;
}
