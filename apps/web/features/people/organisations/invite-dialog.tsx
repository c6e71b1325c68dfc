import { NativeSelect, TextInput } from "@mantine/core";
import { useForm } from "@mantine/form";
import { type ReactNode, useState } from "react";
import { useAction } from "#apps/web/client/index.ts";
import { useMailService } from "#apps/web/features/mail/mail-service.ts";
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
  readonly isMailed?: boolean;
  onClose(): void;
}

export function OneTimeLinkDialog({ title, email, link, isMailed, onClose }: LinkDialogProps): ReactNode {
  return (
    <SecretDialog title={title} label="Link" secret={new URL(link.url, window.location.origin).href} onClose={onClose}>
      {isMailed ? "This link is being mailed to " : "Pass this link to "}
      <strong>{email}</strong>
      {isMailed ? "." : " yourself."} It is not shown again, and works once, until <Instant value={link.expiresAt} />.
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
  const isMailed = !!useMailService();
  if (link)
    return (
      <OneTimeLinkDialog
        title="Invitation link"
        email={form.values.email}
        link={link}
        isMailed={isMailed}
        onClose={onClose}
      />
    );
  return (
    <ConfirmDialog
      title={organisation ? `Invite to ${organisation.name}` : "Invite an administrator"}
      confirm={isMailed ? "Send the invitation" : "Make the link"}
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
