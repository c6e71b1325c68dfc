import { mkdtempSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { startEmbeddedPostgres } from "#libs/db/embedded/index.ts";

/** Runs `work` on a new PostgreSQL, whose files go afterwards. */
export async function withScratchPostgres<T>(work: (url: string) => Promise<T>): Promise<T> {
  const folder = mkdtempSync(join(tmpdir(), "slotwright-scratch-"));
  try {
    const { url, stop } = await startEmbeddedPostgres(folder);
    return await work(url).finally(stop);
  } finally {
    rmSync(folder, { recursive: true, force: true });
  }
}
