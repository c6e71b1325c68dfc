"use client";
import { Button, Stack } from "@mantine/core";
import { useForm } from "@mantine/form";
import { useParams } from "next/navigation";
import type { ReactNode } from "react";
import { useAction } from "#apps/web/client/index.ts";
import { graphql } from "#apps/web/generated/index.ts";
import { RefusalAlert } from "#apps/web/ui/index.ts";
import { checkRepeated, NewPasswordFields, NO_PASSWORD, signInAndOpenApp } from "./new-password.tsx";
import { PublicCard } from "./public-card.tsx";

const RESET = graphql(`
  mutation ResetPassword($token: String!, $newPassword: String!) {
    resetPassword(token: $token, newPassword: $newPassword) {
      ... on User {
        email
      }
      ...Refused
    }
  }
`);

export function ResetPasswordPage(): ReactNode {
  const { token } = useParams<{ token: string }>();
  const form = useForm({ initialValues: NO_PASSWORD, validate: checkRepeated });
  const reset = useAction(RESET, { form });
  const submit = form.onSubmit(async ({ newPassword }) => {
    const user = await reset.run({ token, newPassword });
    if (user) await signInAndOpenApp(user.email, newPassword);
  });
  return (
    <PublicCard title="Set a new password" description="This link works once. Your other browsers will be signed out.">
      <form method="post" onSubmit={submit}>
        <Stack gap="sm">
          <NewPasswordFields form={form} />
          <RefusalAlert refusal={reset.refusal} />
          <Button type="submit" loading={form.submitting} mt={4}>
            Set password and sign in
          </Button>
        </Stack>
      </form>
    </PublicCard>
  );
}
