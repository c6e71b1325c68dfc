import { linkSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { setTimeout as sleep } from "node:timers/promises";
import { findProcess } from "./processes.ts";

interface Holder {
  readonly pid: number;
  readonly startTicks?: string;
  /** A command that ends by itself, and so is worth waiting for. */
  readonly brief: boolean;
}

type FolderLock = { held: true; release(): void } | { held: false; holderPid: number };

function readHolder(file: string): Holder | "dead" | "none" {
  try {
    const holder = JSON.parse(readFileSync(file, "utf8")) as Holder;
    const found = findProcess(holder.pid);
    return found && found.startTicks === holder.startTicks ? holder : "dead";
  } catch (error) {
    return (error as NodeJS.ErrnoException).code === "ENOENT" ? "none" : "dead";
  }
}

/** Linking a finished file means that nobody ever reads half a lock. */
function tryCreate(file: string, holder: Holder): boolean {
  const draft = `${file}.${holder.pid}`;
  writeFileSync(draft, JSON.stringify(holder));
  try {
    linkSync(draft, file);
    return true;
  } catch (error) {
    if ((error as NodeJS.ErrnoException).code === "EEXIST") return false;
    throw error;
  } finally {
    rmSync(draft);
  }
}

/** Under a lock of its own, or one of two takers could remove the lock that the other has just made. */
async function removeIfDead(file: string): Promise<void> {
  const takeover = await lockFile(`${file}.takeover`, true);
  if (!takeover.held) return;
  if (readHolder(file) === "dead") rmSync(file, { force: true });
  takeover.release();
}

async function lockFile(file: string, brief: boolean): Promise<FolderLock> {
  const self = { pid: process.pid, startTicks: findProcess(process.pid)?.startTicks, brief };
  while (!tryCreate(file, self)) {
    const holder = readHolder(file);
    if (holder === "dead") await removeIfDead(file);
    else if (holder === "none") continue;
    else if (holder.brief) await sleep(100);
    else return { held: false, holderPid: holder.pid };
  }
  return { held: true, release: () => rmSync(file, { force: true }) };
}

/** Makes this process the one that starts and stops the folder's PostgreSQL. A dead holder's lock is taken over. */
export function lockFolder(dataDir: string, brief: boolean): Promise<FolderLock> {
  return lockFile(join(dataDir, "slotwright.lock"), brief);
}
