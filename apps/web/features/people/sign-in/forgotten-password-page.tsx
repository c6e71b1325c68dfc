"use client";
import { Button, Stack, TextInput } from "@mantine/core";
import { useForm } from "@mantine/form";
import { type ReactNode, useState } from "react";
import { requestPasswordReset } from "#apps/web/client/index.ts";
import { TextLink } from "#apps/web/ui/index.ts";
import { PublicCard } from "./public-card.tsx";

export function ForgottenPasswordPage(): ReactNode {
  const form = useForm({ initialValues: { email: "" } });
  const [isAsked, setAsked] = useState(false);
  const submit = form.onSubmit(async ({ email }) => {
    const failure = await requestPasswordReset(email);
    if (failure) form.setFieldError("email", failure);
    else setAsked(true);
  });
  const back = <TextLink href="/sign-in">Back to sign-in</TextLink>;
  if (isAsked) {
    const description = `If ${form.values.email} has an account, a link is on its way. It works once, for an hour.`;
    return (
      <PublicCard title="Check your mail" description={description}>
        {back}
      </PublicCard>
    );
  }
  return (
    <PublicCard title="Forgotten password" description="We will mail you a link that sets a new one.">
      <form method="post" onSubmit={submit}>
        <Stack gap="sm">
          <TextInput label="Email" type="email" autoComplete="username" required {...form.getInputProps("email")} />
          <Button type="submit" loading={form.submitting} mt={4}>
            Send the link
          </Button>
        </Stack>
      </form>
      {back}
    </PublicCard>
  );
}
