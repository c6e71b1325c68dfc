import { type Instance, startInstance } from "#apps/cli/operations/instance.ts";
import type { PrismaClient } from "#libs/db/index.ts";
import { createLogger, type Logger, readSettings, type Settings } from "#libs/runtime/index.ts";
import { Client } from "./client.ts";
import { createDatabase } from "./database.ts";
import { People } from "./people.ts";

export interface ServerOptions {
  readonly worker?: boolean;
  readonly demo?: boolean;
  /** Another server's, to share it. Otherwise the server gets a new database. */
  readonly databaseUrl?: string;
  readonly settings?: Partial<Settings>;
  /** By default, errors go to standard error. */
  readonly log?: Logger;
}

export interface TestServer extends Instance {
  readonly databaseUrl: string;
  readonly prisma: PrismaClient;
  readonly people: People;
  readonly anonymous: Client;
}

/** The API inside the test's own process, on a real port and a real database. */
export async function startServer(options: ServerOptions = {}): Promise<TestServer> {
  const { worker = false, demo = false, log = createLogger("error") } = options;
  const databaseUrl = options.databaseUrl ?? (await createDatabase());
  const settings = { ...readSettings({ port: "0" }, {}), databaseUrl, drainSeconds: 0, ...options.settings };
  const instance = await startInstance(settings, { web: "off", worker, demo }, log);
  const { url, services } = instance;
  const { prisma } = services.db;
  return { ...instance, databaseUrl, prisma, people: new People(prisma, url), anonymous: new Client(url) };
}
