import { resolve } from "node:path";
import { type Logger, OperatorError, type Settings } from "#libs/runtime/index.ts";
import { withConnection } from "./connections.ts";
import { findEmbeddedPostgres, type PostgresServer, startEmbeddedPostgres } from "./embedded/index.ts";

/**
 * How a command uses the embedded database. `serve` owns it, and `join` needs it to be served. The others start it for
 * a moment if nobody has: `use` needs it to exist, and `create` does not.
 */
type Purpose = "serve" | "join" | "use" | "create";

async function reach(url: string): Promise<PostgresServer> {
  await withConnection(url, async () => {}).catch((error: NodeJS.ErrnoException) => {
    throw new OperatorError(`Cannot connect to the database in DATABASE_URL: ${error.message || error.code}.`);
  });
  return { url, stop: async () => {} };
}

/** The database in DATABASE_URL, or else the embedded one in the data folder. */
export async function locatePostgres(settings: Settings, purpose: Purpose, log?: Logger): Promise<PostgresServer> {
  if (settings.databaseUrl) return reach(settings.databaseUrl);
  const folder = resolve(settings.dataDir);
  const found = findEmbeddedPostgres(folder);
  if (purpose === "join") {
    if (found?.pid) return { url: found.url, stop: async () => {} };
    throw new OperatorError(`No database runs in ${folder}: start \`slotwright serve\` first, or set DATABASE_URL.`);
  }
  if (purpose === "use" && !found)
    throw new OperatorError(`${folder} holds no database: check --data-dir, or set DATABASE_URL.`);
  return startEmbeddedPostgres(folder, { role: purpose === "serve" ? "owner" : "visitor", log });
}
