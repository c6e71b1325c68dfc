import { accessSync, constants, mkdirSync } from "node:fs";
import { resolve } from "node:path";
import { setTimeout as sleep } from "node:timers/promises";
import { type Logger, OperatorError } from "#libs/runtime/index.ts";
import { Cluster } from "./cluster.ts";
import { lockFolder } from "./folder-lock.ts";

export interface PostgresServer {
  readonly url: string;
  /** Stops the server if this process started it. */
  stop(): Promise<void>;
}

interface EmbeddedOptions {
  /** An `owner` keeps the folder to itself. A `visitor` uses the owner's server, or starts one for as long as it needs. */
  readonly role?: "owner" | "visitor";
  readonly log?: Logger;
  /** PostgreSQL settings over ours. */
  readonly settings?: Readonly<Record<string, string>>;
}

const WATCH_INTERVAL_MS = 500;

async function keepAlive(cluster: Cluster, stopped: AbortSignal, log?: Logger): Promise<void> {
  while (await sleep(WATCH_INTERVAL_MS, true, { signal: stopped, ref: false }).catch(() => false)) {
    if (cluster.pid() !== null || !cluster.exists()) continue;
    log?.error("PostgreSQL has stopped: starting it again");
    await cluster.start({ samePort: true }).catch((err: unknown) => log?.error({ err }, "PostgreSQL did not start"));
  }
}

function prepareFolder(folder: string): void {
  try {
    mkdirSync(folder, { recursive: true, mode: 0o700 });
    accessSync(folder, constants.W_OK);
  } catch (error) {
    const reason =
      (error as NodeJS.ErrnoException).code === "EACCES"
        ? "this user may not write there"
        : "it is not a writable folder";
    throw new OperatorError(`Cannot keep the database in ${folder}: ${reason}. Choose another --data-dir.`);
  }
}

/** Starts the real PostgreSQL that ships with Slotwright on `dataDir`, and starts it again should it die. */
export async function startEmbeddedPostgres(dataDir: string, options: EmbeddedOptions = {}): Promise<PostgresServer> {
  const folder = resolve(dataDir);
  prepareFolder(folder);
  const cluster = new Cluster(folder, options.settings);
  const lock = await lockFolder(folder, options.role === "visitor");
  if (!lock.held) {
    if (options.role !== "visitor") {
      throw new OperatorError(
        `${folder} is in use by process ${lock.holderPid}: stop it, or choose another --data-dir.`,
      );
    }
    if (!(await cluster.waitUntilReady(lock.holderPid))) return startEmbeddedPostgres(dataDir, options);
    return { url: cluster.url(), stop: async () => {} };
  }
  await cluster.start().catch((error: unknown) => {
    lock.release();
    throw error;
  });
  const stopping = new AbortController();
  const watching = keepAlive(cluster, stopping.signal, options.log);
  return {
    url: cluster.url(),
    async stop() {
      stopping.abort();
      await watching;
      await cluster.stop();
      lock.release();
    },
  };
}

/** The folder's PostgreSQL as it stands; `pid` is null unless it runs. Null if the folder holds no database. */
export function findEmbeddedPostgres(dataDir: string): { url: string; pid: number | null } | null {
  const cluster = new Cluster(resolve(dataDir));
  return cluster.exists() ? { url: cluster.url(), pid: cluster.pid() } : null;
}
