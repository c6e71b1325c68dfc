"use client";
import { Badge, Button, Text } from "@mantine/core";
import { IconLock } from "@tabler/icons-react";
import { type ReactNode, useState } from "react";
import { useAction, usePagedRows } from "#apps/web/client/index.ts";
import type { SecretLinkFragment, UserRowsQuery } from "#apps/web/generated/graphql.ts";
import { graphql } from "#apps/web/generated/index.ts";
import { useViewer } from "#apps/web/shell/index.ts";
import { ConfirmDialog, DialogButton, Empty, Page, SearchFilter, Toolbar, useUrlState } from "#apps/web/ui/index.ts";
import { buttonColumn, type Column, VirtualTable } from "#apps/web/ui/tables/index.ts";
import { InviteDialog, OneTimeLinkDialog } from "./organisations/invite-dialog.tsx";

const USERS = graphql(`
  query UserRows($search: String, $first: Int, $skip: Int) {
    users(search: $search, first: $first, skip: $skip) {
      totalCount
      nodes {
        id
        name
        email
        isAdministrator
      }
    }
  }
`);

const ISSUE_RESET = graphql(`
  mutation IssuePasswordReset($userId: ID!) {
    issuePasswordReset(userId: $userId) {
      ...SecretLink
      ...Refused
    }
  }
`);

const DEMOTE = graphql(`
  mutation DemoteAdministrator($userId: ID!) {
    demoteAdministrator(userId: $userId) {
      ... on User {
        id
        isAdministrator
      }
      ...Refused
    }
  }
`);

type User = UserRowsQuery["users"]["nodes"][number];

export function UsersPage(): ReactNode {
  if (useViewer().viewerCanAdminister) return <Users />;
  return (
    <Page title="Users">
      <Empty icon={IconLock} title="This page is for administrators">
        Your colleagues are listed under Organisations.
      </Empty>
    </Page>
  );
}

function Users(): ReactNode {
  const url = useUrlState();
  const rows = usePagedRows(USERS, { search: url.get("search") }, (data) => data.users);
  const [resetting, setResetting] = useState<User | null>(null);
  const resetButton = (user: User): ReactNode => (
    <Button variant="subtle" size="xs" tabIndex={-1} onClick={() => setResetting(user)}>
      Reset password
    </Button>
  );
  const [demoting, setDemoting] = useState<User | null>(null);
  const demoteButton = (user: User): ReactNode =>
    user.isAdministrator && (
      <Button variant="subtle" size="xs" aria-label={`Demote ${user.name}`} onClick={() => setDemoting(user)}>
        Demote
      </Button>
    );
  const columns: Column<User>[] = [
    { header: "Name", width: 150, grow: true, hideOnPhone: true, cell: (user) => user.name },
    { header: "Email", width: 190, grow: true, cell: (user) => user.email },
    {
      header: "Role",
      width: 120,
      hideOnPhone: true,
      cell: (user) => user.isAdministrator && <Badge>Administrator</Badge>,
    },
    buttonColumn("Rights", demoteButton, 96),
    buttonColumn("Password", resetButton, 144),
  ];
  return (
    <Page
      narrow
      title="Users"
      description="Everyone who can sign in. People join by an invitation to their organisation."
      actions={<DialogButton label="Invite an administrator" dialog={(close) => <InviteDialog onClose={close} />} />}
    >
      <Toolbar>
        <SearchFilter label="Name or email" />
      </Toolbar>
      <VirtualTable
        label="Users"
        noun="user"
        rows={rows}
        columns={columns}
        onOpen={setResetting}
        empty={<Empty title="Nobody matches">Try a part of the name or address.</Empty>}
      />
      {resetting && <ResetDialog user={resetting} onClose={() => setResetting(null)} />}
      {demoting && <DemoteDialog user={demoting} onClose={() => setDemoting(null)} />}
    </Page>
  );
}

function DemoteDialog({ user, onClose }: { user: User; onClose(): void }): ReactNode {
  const demote = useAction(DEMOTE);
  return (
    <ConfirmDialog
      title={`Demote ${user.name}`}
      confirm="Demote"
      action={demote}
      onClose={onClose}
      onConfirm={async () => (await demote.run({ userId: user.id })) && onClose()}
    >
      <Text>
        {user.email} stops being an administrator at once, and keeps their organisations. Invitations and password links
        that they made stop working.
      </Text>
    </ConfirmDialog>
  );
}

function ResetDialog({ user, onClose }: { user: User; onClose(): void }): ReactNode {
  const issue = useAction(ISSUE_RESET);
  const [link, setLink] = useState<SecretLinkFragment | null>(null);
  if (link) return <OneTimeLinkDialog title="Password reset link" email={user.email} link={link} onClose={onClose} />;
  return (
    <ConfirmDialog
      title={`Reset the password of ${user.name}`}
      confirm="Make the link"
      action={issue}
      onClose={onClose}
      onConfirm={async () => setLink(await issue.run({ userId: user.id }))}
    >
      <Text>Whoever has the link can set a new password for {user.email}. The present one works until then.</Text>
    </ConfirmDialog>
  );
}
