import { NativeSelect, TextInput } from "@mantine/core";
import { useForm } from "@mantine/form";
import { type ReactNode, useState } from "react";
import { useAction } from "#apps/web/client/index.ts";
import type { MemberRole, SecretLinkFragment } from "#apps/web/generated/graphql.ts";
import { graphql } from "#apps/web/generated/index.ts";
import { Instant } from "#apps/web/shell/index.ts";
import { labelledOptions } from "#apps/web/ui/format.ts";
import { ConfirmDialog, SecretDialog } from "#apps/web/ui/index.ts";

graphql(`
  fragment SecretLink on OneTimeLink {
    url
    expiresAt
  }
`);

const INVITE = graphql(`
  mutation InviteMember($input: InviteMemberInput!) {
    inviteMember(input: $input) {
      ...SecretLink
      ...Refused
    }
  }
`);

export const ROLES: Readonly<Record<MemberRole, string>> = { MEMBER: "Member", READ_ONLY: "Read-only" };
export const ROLE_OPTIONS = labelledOptions(ROLES);

interface LinkDialogProps {
  readonly title: string;
  readonly email: string;
  readonly link: SecretLinkFragment;
  onClose(): void;
}

export function OneTimeLinkDialog({ title, email, link, onClose }: LinkDialogProps): ReactNode {
  return (
    <SecretDialog title={title} label="Link" secret={new URL(link.url, window.location.origin).href} onClose={onClose}>
      Slotwright sends no mail, so pass this link to <strong>{email}</strong> yourself. It is not shown again, and works
      once, until <Instant value={link.expiresAt} />.
    </SecretDialog>
  );
}

interface InviteDialogProps {
  /** Left out to invite an administrator. */
  readonly organisation?: { readonly id: string; readonly name: string };
  onClose(): void;
}

export function InviteDialog({ organisation, onClose }: InviteDialogProps): ReactNode {
  const form = useForm<{ email: string; role: MemberRole }>({ initialValues: { email: "", role: "MEMBER" } });
  const invite = useAction(INVITE, { form });
  const [link, setLink] = useState<SecretLinkFragment | null>(null);
  if (link)
    return <OneTimeLinkDialog title="Invitation link" email={form.values.email} link={link} onClose={onClose} />;
  return (
    <ConfirmDialog
      title={organisation ? `Invite to ${organisation.name}` : "Invite an administrator"}
      confirm="Make the link"
      action={invite}
      onClose={onClose}
      onConfirm={async () => setLink(await invite.run({ input: { organisationId: organisation?.id, ...form.values } }))}
    >
      <TextInput label="Email" inputMode="email" autoComplete="off" data-autofocus {...form.getInputProps("email")} />
      {organisation && (
        <NativeSelect
          label="Role"
          description="A member reads, acts and invites. A read-only member changes nothing."
          data={ROLE_OPTIONS}
          {...form.getInputProps("role")}
        />
      )}
    </ConfirmDialog>
  );
}
