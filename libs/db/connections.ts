import pg from "pg";

export const APPLICATION_NAME = "slotwright";
export const CONNECT_TIMEOUT_MS = 30_000;

const SESSION_SETTINGS = [
  // Prisma reads timestamps as ISO and UTC, whatever the server's habits.
  "timezone=UTC",
  "datestyle=ISO",
  // It costs more than it saves on queries this short.
  "jit=off",
  // PostgreSQL notices within about 25 s that our machine has vanished, and drops our locks.
  "tcp_keepalives_idle=10",
  "tcp_keepalives_interval=5",
  "tcp_keepalives_count=3",
];

function connectionSettings(url: string): pg.ClientConfig {
  return {
    connectionString: url,
    application_name: APPLICATION_NAME,
    options: SESSION_SETTINGS.map((setting) => `-c ${setting}`).join(" "),
    connectionTimeoutMillis: CONNECT_TIMEOUT_MS,
    keepAlive: true,
    keepAliveInitialDelayMillis: 10_000,
  };
}

// An 'error' event that nobody hears ends the process. A broken connection also fails its next query, which is enough.
function ignore(): void {}

export function openPool(url: string, size: number): pg.Pool {
  const pool = new pg.Pool({ ...connectionSettings(url), max: size });
  return pool.on("error", ignore).on("connect", (client) => client.on("error", ignore));
}

/** A connection of its own, for session locks and LISTEN. The caller ends it. */
export async function connect(url: string): Promise<pg.Client> {
  const client = new pg.Client(connectionSettings(url)).on("error", ignore);
  await client.connect();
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
