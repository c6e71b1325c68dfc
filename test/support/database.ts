import { randomUUID } from "node:crypto";
import { existsSync, mkdirSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { withConnection } from "#libs/db/connections.ts";
import { Cluster } from "#libs/db/embedded/cluster.ts";
import { lockFolder } from "#libs/db/embedded/folder-lock.ts";
import { migrate } from "#libs/db/migrations.ts";

const TEMPLATE = "migrated";
const NO_DISK_WAITS = { fsync: "off", full_page_writes: "off", synchronous_commit: "off" };

async function create(serverUrl: string, name: string, template: string): Promise<string> {
  await withConnection(serverUrl, (client) => client.query(`CREATE DATABASE "${name}" TEMPLATE ${template}`));
  return new URL(name, serverUrl).href;
}

/** The first test file to ask starts the run's one PostgreSQL. */
async function startSharedPostgres(): Promise<string> {
  const folder = join(process.env.SLOTWRIGHT_TEST_DIR!, "shared");
  const readyFile = join(folder, "ready");
  mkdirSync(folder, { recursive: true });
  const cluster = new Cluster(folder, NO_DISK_WAITS);
  const lock = await lockFolder(folder, true);
  try {
    if (!existsSync(readyFile)) {
      await cluster.start();
      await migrate(await create(cluster.url(), TEMPLATE, "template0"));
      writeFileSync(readyFile, "");
    }
    return cluster.url();
  } finally {
    if (lock.held) lock.release();
  }
}

let sharedPostgres: Promise<string> | undefined;

/** The URL of a new database with no rows, migrated unless told otherwise. */
export async function createDatabase({ migrated = true } = {}): Promise<string> {
  return create(await (sharedPostgres ??= startSharedPostgres()), randomUUID(), migrated ? TEMPLATE : "template0");
}
