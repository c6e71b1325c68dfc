import { existsSync, readdirSync, readFileSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { setTimeout as sleep } from "node:timers/promises";

export const RUN_PREFIX = join(tmpdir(), `slotwright-test-${process.getuid?.() ?? 0}-`);

export function isAlive(pid) {
  try {
    return process.kill(pid, 0);
  } catch {
    return false;
  }
}

async function stopPostgres(dataDir) {
  const pidFile = join(dataDir, "postgres", "postmaster.pid");
  if (!existsSync(pidFile)) return;
  const pid = parseInt(readFileSync(pidFile, "utf8"));
  // After a reboot the id may be another program's.
  const command = `/proc/${pid}/comm`;
  if (!isAlive(pid) || (existsSync(command) && readFileSync(command, "utf8").trim() !== "postgres")) return;
  process.kill(pid, "SIGQUIT");
  for (let tries = 0; tries < 100 && existsSync(pidFile); tries++) await sleep(20);
}

/** Stops every PostgreSQL that a run's tests left in its folder, and removes the folder. */
export async function removeRunFolder(folder) {
  await Promise.all(readdirSync(folder).map((name) => stopPostgres(join(folder, name))));
  rmSync(folder, { recursive: true, force: true, maxRetries: 5 });
}

export default () => removeRunFolder(process.env.SLOTWRIGHT_TEST_DIR);
