import pg from "pg";

export const APPLICATION_NAME = "slotwright";
export const CONNECT_TIMEOUT_MS = 30_000;

/** What the code relies on. They are set after connecting, and so win over the server's, the role's and the URL's. */
const SESSION_SETTINGS = {
  application_name: APPLICATION_NAME,
  // Prisma names this schema in its queries, so plain SQL must not find another first.
  search_path: "public",
  // How the drivers read and write values.
  TimeZone: "UTC",
  DateStyle: "ISO, MDY",
  IntervalStyle: "postgres",
  bytea_output: "hex",
  extra_float_digits: "3",
  standard_conforming_strings: "on",
  array_nulls: "on",
  // A writer must see what the last holder of its lock has committed.
  default_transaction_isolation: "read committed",
  // Migrations, backups and imports take long, and a worker's lock is held by an idle session.
  statement_timeout: "0",
  lock_timeout: "0",
  transaction_timeout: "0",
  idle_in_transaction_session_timeout: "0",
  idle_session_timeout: "0",
  // It costs more than it saves on queries this short.
  jit: "off",
  // PostgreSQL notices within about 25 s that our machine has vanished, and drops our locks.
  tcp_keepalives_idle: "10",
  tcp_keepalives_interval: "5",
  tcp_keepalives_count: "3",
};

// Older servers lack some of them. A commit waits for the disk at least, and for standbys where the operator asks.
const APPLY_SETTINGS = `
  SELECT set_config(key, value, false) FROM json_each_text($1) WHERE current_setting(key, true) IS NOT NULL
  UNION ALL SELECT set_config('synchronous_commit', 'local', false) WHERE current_setting('synchronous_commit') = 'off'`;

async function applySettings(client: pg.ClientBase): Promise<void> {
  await client.query(APPLY_SETTINGS, [JSON.stringify(SESSION_SETTINGS)]);
}

function connectionSettings(url: string): pg.ClientConfig {
  return {
    connectionString: url,
    connectionTimeoutMillis: CONNECT_TIMEOUT_MS,
    keepAlive: true,
    keepAliveInitialDelayMillis: 10_000,
  };
}

// An 'error' event that nobody hears ends the process. A broken connection also fails its next query, which is enough.
function ignore(): void {}

export function openPool(url: string, size: number): pg.Pool {
  const pool = new pg.Pool({ ...connectionSettings(url), max: size, pipeline: true, onConnect: applySettings });
  return pool.on("error", ignore).on("connect", (client) => client.on("error", ignore));
}

/** A connection of its own, for session locks and LISTEN. The caller ends it. */
export async function connect(url: string): Promise<pg.Client> {
  const client = new pg.Client(connectionSettings(url)).on("error", ignore);
  await client.connect();
  await applySettings(client).catch(async (error: unknown) => {
    await client.end();
    throw error;
  });
  return client;
}

export async function withConnection<T>(url: string, work: (client: pg.Client) => Promise<T>): Promise<T> {
  const client = await connect(url);
  try {
    return await work(client);
  } finally {
    await client.end();
  }
}

export async function inTransaction<T>(client: pg.Client, work: () => Promise<T>): Promise<T> {
  await client.query("BEGIN");
  try {
    const result = await work();
    await client.query("COMMIT");
    return result;
  } catch (error) {
    await client.query("ROLLBACK").catch(ignore);
    throw error;
  }
}
