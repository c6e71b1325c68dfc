import { PasswordInput } from "@mantine/core";
import type { UseFormReturnType } from "@mantine/form";
import type { ReactNode } from "react";
import { signIn } from "#apps/web/client/index.ts";

interface NewPassword {
  newPassword: string;
  repeated: string;
}

export const NO_PASSWORD: NewPassword = { newPassword: "", repeated: "" };

/** For a form's `validate`. The server judges the password itself. */
export function checkRepeated({ newPassword, repeated }: NewPassword): { repeated: string | null } {
  return { repeated: repeated === newPassword ? null : "The two passwords differ." };
}

export function NewPasswordFields({
  form,
}: {
  form: Pick<UseFormReturnType<NewPassword>, "getInputProps">;
}): ReactNode {
  return (
    <>
      <PasswordInput
        label="New password"
        description="At least 10 characters"
        autoComplete="new-password"
        {...form.getInputProps("newPassword")}
      />
      <PasswordInput label="Repeat it" autoComplete="new-password" {...form.getInputProps("repeated")} />
    </>
  );
}

/** Signs in with a password that was just set, and opens the app. Should that fail, the sign-in page opens. */
export async function signInAndOpenApp(email: string, password: string): Promise<void> {
  window.location.assign((await signIn(email, password)) === null ? "/" : "/sign-in");
}
