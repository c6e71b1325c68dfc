import { randomUUID } from "node:crypto";
import { existsSync, mkdtempSync, readdirSync, readFileSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { hashToken } from "#libs/coordination/platform/auth/index.ts";
import { connect, findEmbeddedPostgres } from "#libs/db/index.ts";
import { spawnServer } from "#test/support/processes.ts";

const MS_PER_TICK = 10;

/** One server on its embedded PostgreSQL. It is reached by plain SQL, which suits every release's tables. */
export interface Deployment {
  readonly url: string;
  select<Row extends object>(sql: string): Promise<Row[]>;
  /** The API key of a new member of an organisation, or else of a new administrator. */
  newKey(organisationId?: string): Promise<string>;
  /** The processor time so far of the API's thread and of PostgreSQL. Not a number, except on Linux. */
  cpuMs(): { api: number; postgres: number };
}

function statOf(path: string): { parentPid: number; ownMs: number; endedChildrenMs: number } {
  try {
    const fields = readFileSync(`/proc/${path}/stat`, "utf8").split(") ").at(-1)!.split(" ").map(Number);
    const msAt = (index: number): number => (fields[index] + fields[index + 1]) * MS_PER_TICK;
    return { parentPid: fields[1], ownMs: msAt(11), endedChildrenMs: msAt(13) };
  } catch {
    return { parentPid: NaN, ownMs: NaN, endedChildrenMs: NaN };
  }
}

function cpuMsWithChildren(pid: number): number {
  const { ownMs, endedChildrenMs } = statOf(String(pid));
  return (existsSync("/proc") ? readdirSync("/proc") : [])
    .filter((name) => /^\d+$/.test(name))
    .map(statOf)
    .reduce((sum, child) => sum + (child.parentPid === pid ? child.ownMs : 0), ownMs + endedChildrenMs);
}

/** Serves the checkout at `root`, which first installs and builds what it lacks. */
export async function withDeployment<T>(root: string, work: (deployment: Deployment) => Promise<T>): Promise<T> {
  const dataDir = mkdtempSync(join(tmpdir(), "slotwright-load-"));
  const entry = [join(root, "scripts/launch.js"), "slotwright"];
  const server = await spawnServer(["--no-web", "--data-dir", dataDir], { SLOTWRIGHT_DRAIN_SECONDS: "0" }, entry);
  const postgresPid = parseInt(readFileSync(join(dataDir, "postgres/postmaster.pid"), "utf8"));
  const client = await connect(findEmbeddedPostgres(dataDir)!.url);
  try {
    return await work({
      url: server.url,
      select: async (sql) => (await client.query(sql)).rows,
      async newKey(organisationId) {
        const [userId, key] = [randomUUID(), randomUUID()];
        await client.query(
          `WITH person AS (INSERT INTO "User" (id, name, email, "isAdministrator")
              VALUES ($1, 'Planner', $1 || '@example.org', $2::uuid IS NULL)),
            member AS (INSERT INTO "Member" (id, "organisationId", "userId", role)
              SELECT gen_random_uuid(), $2, $1, 'member' WHERE $2 IS NOT NULL)
          INSERT INTO "ApiKey" (id, "userId", name, prefix, hash) VALUES (gen_random_uuid(), $1, 'Load', '', $3)`,
          [userId, organisationId, hashToken(key)],
        );
        return key;
      },
      cpuMs: () => ({
        api: statOf(`${server.pid}/task/${server.pid}`).ownMs,
        postgres: cpuMsWithChildren(postgresPid),
      }),
    });
  } finally {
    await client.end();
    await server.stop();
    rmSync(dataDir, { recursive: true });
  }
}
