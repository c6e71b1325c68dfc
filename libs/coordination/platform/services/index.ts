import { createAuth } from "../auth/index.ts";
import type { Services } from "../call.ts";
import { openDatabase } from "#libs/db/index.ts";
import type { Logger, MailSettings } from "#libs/runtime/index.ts";
import { openEventBus, type PostgresEventBus } from "./event-bus.ts";

interface ServiceOptions {
  readonly databaseUrl: string;
  readonly publicUrl: string;
  readonly log: Logger;
  readonly demo?: boolean;
  readonly poolSize?: number;
  readonly lockWaitMs?: number;
  readonly mail?: MailSettings;
}

export interface OpenServices extends Services {
  readonly events: PostgresEventBus;
  readonly databaseUrl: string;
  close(): Promise<void>;
}

/** Everything that the use cases need, on a database that is already migrated. */
export async function openServices(options: ServiceOptions): Promise<OpenServices> {
  const { databaseUrl, publicUrl, log, mail, demo = false } = options;
  const db = openDatabase(databaseUrl, options.poolSize, { lockWaitMs: options.lockWaitMs });
  const auth = await createAuth(db, publicUrl, log);
  const events = await openEventBus(databaseUrl, log);
  async function close(): Promise<void> {
    await events.close();
    await db.close();
  }
  return { db, auth, events, log, publicUrl, demo, mail, databaseUrl, close };
}
