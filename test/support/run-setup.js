import { chmodSync, mkdtempSync, readdirSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { isAlive, removeRunFolder, RUN_PREFIX } from "./run-teardown.js";

/** Makes the run's folder, and clears those of killed runs. PostgreSQL starts only when a test asks for a database. */
export default async () => {
  const folders = readdirSync(tmpdir()).map((name) => join(tmpdir(), name));
  const abandoned = folders.filter(
    (path) => path.startsWith(RUN_PREFIX) && !isAlive(parseInt(path.slice(RUN_PREFIX.length))),
  );
  // Another run may be clearing the same folder.
  await Promise.allSettled(abandoned.map(removeRunFolder));
  process.env.SLOTWRIGHT_TEST_DIR = mkdtempSync(`${RUN_PREFIX}${process.pid}-`);
  if (process.getuid?.() === 0) chmodSync(process.env.SLOTWRIGHT_TEST_DIR, 0o755);
};
