import { readFileSync } from "node:fs";

interface LiveProcess {
  /** Where the system tells. */
  readonly command?: string;
  /** Tells this process from a later one with the same id, where the system tells. */
  readonly startTicks?: string;
}

/** Null once the process has ended, even if its parent has not collected it yet. */
export function findProcess(pid: number): LiveProcess | null {
  try {
    if (process.platform !== "linux") return process.kill(pid, 0) && {};
    const [, command, rest] = /^\d+ \((.*)\) (.*)/s.exec(readFileSync(`/proc/${pid}/stat`, "utf8")) ?? [];
    const fields = rest.split(" ");
    return fields[0] === "Z" ? null : { command, startTicks: fields[19] };
  } catch (error) {
    return (error as NodeJS.ErrnoException).code === "EPERM" ? {} : null;
  }
}
