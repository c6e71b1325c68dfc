import { z } from "zod";
import { MAX_PASSWORD_LENGTH, MIN_PASSWORD_LENGTH, normaliseEmail } from "#libs/coordination/platform/auth/index.ts";
import { invalid } from "#libs/coordination/platform/index.ts";

export function validEmail(field: string, text: string | null | undefined): string {
  const email = normaliseEmail(text ?? "");
  if (!z.email().max(254).safeParse(email).success) throw invalid(field, "This is not an e-mail address.");
  return email;
}

export function validPassword(field: string, password: string | null | undefined): string {
  if (!password || password.length < MIN_PASSWORD_LENGTH || password.length > MAX_PASSWORD_LENGTH) {
    throw invalid(field, `A password has ${MIN_PASSWORD_LENGTH} to ${MAX_PASSWORD_LENGTH} characters.`);
  }
  return password;
}
