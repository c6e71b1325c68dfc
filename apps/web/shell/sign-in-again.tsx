import { Button, Group, Modal, PasswordInput, Stack, Text, TextInput } from "@mantine/core";
import { type ReactNode, useEffect, useEffectEvent, useState } from "react";
import { demoSignIn, onExpiredSignIn, signIn, socket, useDemoAccounts } from "#apps/web/client/index.ts";

/** Asks for the password over the page, which stays as it is. */
export function SignInAgain({ email }: { email: string }): ReactNode {
  const [waiting, setWaiting] = useState<{ resume(): void } | null>(null);
  useEffect(() => {
    onExpiredSignIn(() => new Promise((resume) => setWaiting({ resume })));
    return () => onExpiredSignIn(null);
  }, []);
  // Escape would close a dialog underneath, and lose what was typed there. This listens first, so it can hold it back.
  const holdEscape = useEffectEvent(
    (event: KeyboardEvent) => waiting && event.key === "Escape" && event.stopImmediatePropagation(),
  );
  useEffect(() => {
    const listener = (event: KeyboardEvent): void => void holdEscape(event);
    window.addEventListener("keydown", listener, true);
    return () => window.removeEventListener("keydown", listener, true);
  }, []);
  if (!waiting) return null;

  function done(): void {
    // The socket still carries the old sign-in.
    socket.terminate();
    waiting?.resume();
    setWaiting(null);
  }
  return (
    <Modal opened title="Sign in again" size="sm" zIndex={350} withCloseButton={false} onClose={() => undefined}>
      <PasswordForm email={email} onDone={done} />
    </Modal>
  );
}

function PasswordForm({ email, onDone }: { email: string; onDone(): void }): ReactNode {
  const [password, setPassword] = useState("");
  const [failure, setFailure] = useState<string | null>(null);
  const [pending, setPending] = useState(false);
  const isDemo = useDemoAccounts().some((account) => account.email === email);

  async function submit(): Promise<void> {
    setPending(true);
    const refused = await (isDemo ? demoSignIn(email) : signIn(email, password));
    setPending(false);
    setFailure(refused);
    if (!refused) onDone();
  }
  return (
    <Stack
      component="form"
      gap="sm"
      onSubmit={(event) => {
        event.preventDefault();
        void submit();
      }}
    >
      <Text>Your sign-in has expired. Nothing that you typed is lost: sign in, and you carry on where you were.</Text>
      <TextInput label="Email" value={email} readOnly autoComplete="username" error={isDemo && failure} />
      {!isDemo && (
        <PasswordInput
          label="Password"
          autoComplete="current-password"
          data-autofocus
          value={password}
          error={failure}
          onChange={({ currentTarget }) => setPassword(currentTarget.value)}
        />
      )}
      <Group justify="space-between">
        <Button variant="subtle" component="a" href="/sign-in">
          Use another account
        </Button>
        <Button type="submit" loading={pending}>
          Sign in
        </Button>
      </Group>
    </Stack>
  );
}
