import { createAuth } from "../auth/index.ts";
import type { Services } from "../call.ts";
import { openDatabase } from "#libs/db/index.ts";
import type { Logger, MailSettings } from "#libs/runtime/index.ts";
import { openEventBus, type PostgresEventBus } from "./event-bus.ts";

/** What a thread needs to open services of its own. */
export interface ServiceSettings {
  readonly databaseUrl: string;
  readonly publicUrl: string;
  readonly demo?: boolean;
  readonly lockWaitMs?: number;
  readonly mail?: MailSettings;
}

interface ServiceOptions extends ServiceSettings {
  readonly log: Logger;
  readonly poolSize?: number;
}

export interface OpenServices extends Services {
  readonly settings: ServiceSettings;
  readonly events: PostgresEventBus;
  readonly databaseUrl: string;
  close(): Promise<void>;
}

const THREAD_POOL_SIZE = 4;
// The largest case takes minutes to store.
const THREAD_TRANSACTION_MS = 30 * 60 * 1000;

/** Everything that the use cases need, on a database that is already migrated. */
export async function openServices({ log, poolSize, ...settings }: ServiceOptions): Promise<OpenServices> {
  const { databaseUrl, publicUrl, lockWaitMs, mail, demo = false } = settings;
  const db = openDatabase(databaseUrl, poolSize, { lockWaitMs });
  const auth = await createAuth(db, publicUrl, log);
  const events = await openEventBus(databaseUrl, log);
  async function close(): Promise<void> {
    await events.close();
    await db.close();
  }
  return { db, auth, events, log, publicUrl, demo, mail, databaseUrl, settings, close };
}

/** For a thread that does season-sized work and serves no subscription. Its connections close when it ends. */
export async function openThreadServices(settings: ServiceSettings, log: Logger): Promise<Services> {
  const { databaseUrl, publicUrl, lockWaitMs, mail, demo = false } = settings;
  const db = openDatabase(databaseUrl, THREAD_POOL_SIZE, { lockWaitMs, transactionMs: THREAD_TRANSACTION_MS });
  const subscribe = (): never => {
    throw new Error("This thread hears no events.");
  };
  return { db, auth: await createAuth(db, publicUrl, log), events: { subscribe }, log, publicUrl, demo, mail };
}
