import { readFileSync, rmSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { setTimeout as sleep } from "node:timers/promises";
import { ROOT } from "./steps.js";

const LOCK_FILE = join(ROOT, ".setup.lock");

function isLockAbandoned() {
  try {
    const pid = Number(readFileSync(LOCK_FILE, "utf8"));
    return pid === process.pid || !process.kill(pid, 0);
  } catch (error) {
    return /** @type {NodeJS.ErrnoException} */ (error).code === "ESRCH";
  }
}

async function takeLock() {
  for (;;) {
    try {
      return writeFileSync(LOCK_FILE, String(process.pid), { flag: "wx" });
    } catch (error) {
      if (/** @type {NodeJS.ErrnoException} */ (error).code !== "EEXIST") throw error;
      if (isLockAbandoned()) rmSync(LOCK_FILE, { force: true });
      else await sleep(200);
    }
  }
}

/** Runs those of `steps` that are not done. Commands that start together in one checkout take turns. */
export async function prepare(/** @type {import("./steps.js").Step[]} */ steps) {
  if (steps.every((step) => step.isDone())) return;
  await takeLock();
  try {
    for (const step of steps) {
      if (step.isDone()) continue;
      console.error(`${step.title}…`);
      step.run();
    }
  } finally {
    rmSync(LOCK_FILE, { force: true });
  }
}
