import { mkdtempSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { type PostgresServer, startEmbeddedPostgres } from "#libs/db/embedded/index.ts";

/** A PostgreSQL that does not wait for the disk, and whose files go when it stops. */
export async function startScratchPostgres(): Promise<PostgresServer> {
  const folder = mkdtempSync(join(tmpdir(), "slotwright-scratch-"));
  const server = await startEmbeddedPostgres(folder, { settings: { fsync: "off", full_page_writes: "off" } });
  return {
    url: server.url,
    async stop() {
      await server.stop();
      rmSync(folder, { recursive: true, force: true });
    },
  };
}
