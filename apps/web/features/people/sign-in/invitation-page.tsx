"use client";
import { Button, Stack, Text, TextInput } from "@mantine/core";
import { useForm } from "@mantine/form";
import { useParams } from "next/navigation";
import type { ReactNode } from "react";
import { IMMUTABLE, useAction, useLiveQuery } from "#apps/web/client/index.ts";
import { graphql } from "#apps/web/generated/index.ts";
import { LinkButton, Loaded, RefusalAlert, TextLink } from "#apps/web/ui/index.ts";
import { checkRepeated, NewPasswordFields, NO_PASSWORD, signInAndOpenApp } from "./new-password.tsx";
import { PublicCard } from "./public-card.tsx";

const INVITATION = graphql(`
  query InvitationByToken($token: String!) {
    invitation(token: $token) {
      email
      role
      organisation {
        name
      }
    }
    viewer {
      user {
        email
      }
    }
  }
`);

const ACCEPT = graphql(`
  mutation AcceptInvitation($input: AcceptInvitationInput!) {
    acceptInvitation(input: $input) {
      ... on User {
        email
      }
      ...Refused
    }
  }
`);

export function InvitationPage(): ReactNode {
  const { token } = useParams<{ token: string }>();
  const query = useLiveQuery(INVITATION, { token }, IMMUTABLE);
  if (!query.data) {
    return (
      <PublicCard title="Invitation">
        <Loaded query={query}>{() => null}</Loaded>
      </PublicCard>
    );
  }
  const { invitation, viewer } = query.data;
  if (!invitation) {
    return (
      <PublicCard
        title="This link no longer works"
        description="It was used, replaced or revoked, or it has expired. Ask whoever sent it for a new one."
      >
        <LinkButton variant="default" href="/sign-in">
          Go to sign-in
        </LinkButton>
      </PublicCard>
    );
  }
  const { email, organisation, role } = invitation;
  const title = organisation ? `Join ${organisation.name}` : email ? "Become an administrator" : "Set up Slotwright";
  const description = organisation
    ? `You are invited as a ${role === "READ_ONLY" ? "read-only " : ""}member.`
    : "An administrator creates the coordinator's and the airlines' organisations, and invites their people.";
  return (
    <PublicCard title={title} description={description}>
      {email !== null && viewer?.user.email === email ? (
        <Join token={token} email={email} />
      ) : (
        <NewAccount token={token} email={email} />
      )}
    </PublicCard>
  );
}

function Join({ token, email }: { token: string; email: string }): ReactNode {
  const accept = useAction(ACCEPT);
  async function join(): Promise<void> {
    if (await accept.run({ input: { token } })) window.location.assign("/");
  }
  return (
    <>
      <RefusalAlert refusal={accept.refusal} />
      <Button loading={accept.pending} onClick={() => void join()}>
        Accept as {email}
      </Button>
    </>
  );
}

/** The first administrator's link names nobody, so that one asks for the address too. */
function NewAccount({ token, email }: { token: string; email: string | null }): ReactNode {
  const form = useForm({ initialValues: { email: email ?? "", name: "", ...NO_PASSWORD }, validate: checkRepeated });
  const accept = useAction(ACCEPT, { form, fieldOf: (path) => (path === "password" ? "newPassword" : path) });
  const submit = form.onSubmit(async (values) => {
    const input = { token, name: values.name, password: values.newPassword, email: email ? undefined : values.email };
    const user = await accept.run({ input });
    if (user) await signInAndOpenApp(user.email, values.newPassword);
  });
  return (
    <form method="post" onSubmit={submit}>
      <Stack gap="sm">
        <TextInput
          label="Email"
          type="email"
          autoComplete="username"
          readOnly={email !== null}
          {...form.getInputProps("email")}
        />
        <TextInput
          label="Your name"
          description="Shown beside what you do"
          autoComplete="name"
          {...form.getInputProps("name")}
        />
        <NewPasswordFields form={form} />
        <RefusalAlert refusal={accept.refusal} />
        <Button type="submit" loading={form.submitting} mt={4}>
          Create account
        </Button>
        {email && (
          <Text size="xs" c="dimmed">
            Already have an account with this address?{" "}
            <TextLink href={`/sign-in?next=${encodeURIComponent(`/invitation/${token}`)}`}>Sign in to accept</TextLink>.
          </Text>
        )}
      </Stack>
    </form>
  );
}
