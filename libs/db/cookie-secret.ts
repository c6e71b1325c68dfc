import { randomBytes } from "node:crypto";
import type pg from "pg";

/** Outside the `public` schema and so outside backups: a stolen backup cannot be turned into a session. */
export async function ensureCookieSecret(client: pg.Client): Promise<void> {
  await client.query("CREATE SCHEMA IF NOT EXISTS slotwright_private");
  await client.query("CREATE TABLE IF NOT EXISTS slotwright_private.cookie_secret (secret text NOT NULL)");
  await client.query(
    "INSERT INTO slotwright_private.cookie_secret SELECT $1 WHERE NOT EXISTS (SELECT FROM slotwright_private.cookie_secret)",
    [randomBytes(32).toString("base64url")],
  );
}

/** What every server on this database signs session cookies with. It is drawn at the first start. */
export async function cookieSecret(pool: pg.Pool): Promise<string> {
  return (await pool.query<{ secret: string }>("SELECT secret FROM slotwright_private.cookie_secret")).rows[0].secret;
}
