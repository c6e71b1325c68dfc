"use client";
import { Alert, Button, Divider, PasswordInput, Stack, Text, TextInput, UnstyledButton } from "@mantine/core";
import { useForm } from "@mantine/form";
import { IconBuildingAirport, IconChevronRight, IconPlane, IconRadar2, IconSettings } from "@tabler/icons-react";
import { type ReactNode, useState } from "react";
import { type DemoAccount, demoSignIn, signIn, useDemoAccounts } from "#apps/web/client/index.ts";
import { useMailService } from "#apps/web/features/mail/mail-service.ts";
import { TextLink, useUrlState } from "#apps/web/ui/index.ts";
import { nextPath } from "./next-path.ts";
import { PublicCard } from "./public-card.tsx";

const SIDES: Readonly<Record<string, { icon: typeof IconPlane; label: string; does: string }>> = {
  coordinator: { icon: IconRadar2, label: "Coordinator", does: "Sets capacity, solves and publishes" },
  airline: { icon: IconPlane, label: "Airline", does: "Requests slots and answers offers" },
  airport: { icon: IconBuildingAirport, label: "Airport", does: "Reads its published slots" },
  administrator: { icon: IconSettings, label: "Administrator", does: "Manages organisations and users" },
};

export function SignInPage(): ReactNode {
  const url = useUrlState();
  const demoAccounts = useDemoAccounts();
  const mailService = useMailService();
  const form = useForm({ initialValues: { email: "", password: "" } });
  const [pending, setPending] = useState(false);
  const [demoFailure, setDemoFailure] = useState<string | null>(null);

  async function enter(attempt: Promise<string | null>, onFailure: (message: string) => void): Promise<void> {
    setPending(true);
    const failure = await attempt;
    // A new page load, so that the socket and every query start as this user.
    if (failure === null) return window.location.assign(nextPath(url.get("next"), window.location.origin));
    setPending(false);
    onFailure(failure);
  }

  const isDemo = demoAccounts.length > 0;
  return (
    <PublicCard
      title={isDemo ? "Try the demo" : "Sign in"}
      description={
        isDemo && "Simulated flights, solved and published. Choose a side, and open the other in a private window."
      }
    >
      {isDemo && (
        <>
          <div className="demo-accounts">
            {demoAccounts.map((account) => (
              <DemoButton
                key={account.email}
                account={account}
                onClick={() => void enter(demoSignIn(account.email), setDemoFailure)}
              />
            ))}
          </div>
          {demoFailure && <Alert color="red">{demoFailure}</Alert>}
          <Divider label="or use your own account" />
        </>
      )}
      <form
        method="post"
        onSubmit={form.onSubmit(({ email, password }) =>
          enter(signIn(email, password), (message) => form.setFieldError("password", message)),
        )}
      >
        <Stack gap="sm">
          <TextInput label="Email" type="email" autoComplete="username" required {...form.getInputProps("email")} />
          <PasswordInput
            label="Password"
            autoComplete="current-password"
            required
            {...form.getInputProps("password")}
          />
          <Button type="submit" variant={isDemo ? "default" : "filled"} loading={pending} mt={4}>
            Sign in
          </Button>
          <Text size="xs" c="dimmed">
            Accounts are made by invitation.{" "}
            {mailService && <TextLink href="/reset-password">Forgotten your password?</TextLink>}
            {mailService === null && "If you have forgotten your password, ask your administrator for a reset link."}
          </Text>
        </Stack>
      </form>
    </PublicCard>
  );
}

function DemoButton({ account, onClick }: { account: DemoAccount; onClick(): void }): ReactNode {
  const { icon: Icon, label, does } = SIDES[account.kind];
  return (
    <UnstyledButton onClick={onClick}>
      <Icon size={20} stroke={1.5} aria-hidden />
      <span>
        <strong>{account.organisation ?? account.name}</strong>
        <Text span display="block" size="xs" c="dimmed">
          {label} · {does}
        </Text>
      </span>
      <IconChevronRight size={15} aria-hidden />
    </UnstyledButton>
  );
}
