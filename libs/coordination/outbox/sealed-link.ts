import { createCipheriv, createDecipheriv, createHmac, randomBytes } from "node:crypto";
import type { Tx } from "#libs/db/index.ts";

const CIPHER = "aes-256-gcm";

/** From a secret that is outside backups, so that a stolen backup gives no link. */
export async function linkKey(tx: Tx): Promise<Buffer> {
  const [{ secret }] = await tx.$queryRaw<{ secret: string }[]>`SELECT secret FROM slotwright_private.cookie_secret`;
  return createHmac("sha256", secret).update("links in mail").digest();
}

export function sealLink(key: Buffer, url: string): string {
  const nonce = randomBytes(12);
  const cipher = createCipheriv(CIPHER, key, nonce);
  const sealed = Buffer.concat([cipher.update(url), cipher.final()]);
  return [nonce, cipher.getAuthTag(), sealed].map((part) => part.toString("base64url")).join(".");
}

/** Null under another key. */
export function unsealLink(key: Buffer, text: string): string | null {
  const [nonce, tag, sealed] = text.split(".").map((part) => Buffer.from(part, "base64url"));
  const decipher = createDecipheriv(CIPHER, key, nonce).setAuthTag(tag);
  try {
    return Buffer.concat([decipher.update(sealed), decipher.final()]).toString();
  } catch {
    return null;
  }
}
