"use client";
import { Button, PasswordInput, Stack } from "@mantine/core";
import { useForm } from "@mantine/form";
import type { ReactNode } from "react";
import { useAction } from "#apps/web/client/index.ts";
import { DigestPanel } from "#apps/web/features/mail/digest-panel.tsx";
import { graphql } from "#apps/web/generated/index.ts";
import { useViewer } from "#apps/web/shell/index.ts";
import { Facts, Page, Panel, RefusalAlert, TextLink } from "#apps/web/ui/index.ts";
import { checkRepeated, NewPasswordFields, NO_PASSWORD } from "../sign-in/new-password.tsx";
import { ApiKeys } from "./api-keys.tsx";

const CHANGE_PASSWORD = graphql(`
  mutation ChangePassword($currentPassword: String!, $newPassword: String!) {
    changePassword(currentPassword: $currentPassword, newPassword: $newPassword) {
      __typename
      ...Refused
    }
  }
`);

export function AccountPage(): ReactNode {
  const { user, memberships } = useViewer();
  const organisations = memberships.map(({ id, role, organisation }) => (
    <div key={id}>
      <TextLink href={`/organisations?organisation=${organisation.id}`}>{organisation.name}</TextLink>
      {role === "READ_ONLY" && " (read-only)"}
    </div>
  ));
  return (
    <Page narrow title="Account">
      <Panel title="You">
        <Facts
          facts={{
            Name: user.name,
            Email: user.email,
            Role: user.isAdministrator && "Administrator",
            "Member of": organisations.length > 0 && organisations,
          }}
        />
      </Panel>
      {memberships.some(({ organisation }) => organisation.kind === "AIRLINE") && <DigestPanel />}
      <ApiKeys />
      <Panel title="Password" description="Changing it signs out your other browsers.">
        <PasswordForm email={user.email} />
      </Panel>
    </Page>
  );
}

function PasswordForm({ email }: { email: string }): ReactNode {
  const form = useForm({ initialValues: { currentPassword: "", ...NO_PASSWORD }, validate: checkRepeated });
  const change = useAction(CHANGE_PASSWORD, { form, success: "Your password is changed." });
  const submit = form.onSubmit(async ({ currentPassword, newPassword }) => {
    if (await change.run({ currentPassword, newPassword })) form.reset();
  });
  return (
    <form method="post" onSubmit={submit}>
      {/* Tells a password manager whose password this is. */}
      <input hidden readOnly autoComplete="username" value={email} />
      <Stack gap="sm" maw={360}>
        <PasswordInput
          label="Current password"
          autoComplete="current-password"
          {...form.getInputProps("currentPassword")}
        />
        <NewPasswordFields form={form} />
        <RefusalAlert refusal={change.refusal} />
        <Button type="submit" variant="default" w="fit-content" loading={change.pending}>
          Change password
        </Button>
      </Stack>
    </form>
  );
}
