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

function liveHolder(file: string): Holder | null {
  try {
    const holder = JSON.parse(readFileSync(file, "utf8")) as Holder;
    const found = findProcess(holder.pid);
    return found && found.startTicks === holder.startTicks ? holder : null;
  } catch {
    return null;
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

/** Makes this process the one that starts and stops the folder's PostgreSQL. A dead holder's lock is taken over. */
export async function lockFolder(dataDir: string, brief: boolean): Promise<FolderLock> {
  const file = join(dataDir, "slotwright.lock");
  const self = { pid: process.pid, startTicks: findProcess(process.pid)?.startTicks, brief };
  while (!tryCreate(file, self)) {
    const holder = liveHolder(file);
    if (!holder) rmSync(file, { force: true });
    else if (holder.brief) await sleep(100);
    else return { held: false, holderPid: holder.pid };
  }
  return { held: true, release: () => rmSync(file, { force: true }) };
}
