import { execFileSync } from "node:child_process";
import { join } from "node:path";
import { paperCase } from "./paper/case.ts";
import type { Outcome, Task } from "./paper/contender.ts";
import { printTable, type BenchOptions } from "./support.ts";

const GAP = 0.005;
const TAUS = [0, 5, 10, 15];
/** The baseline gets this many times our own time. */
const CAP_FACTOR = { short: 55, full: 200 };

function measure(task: Task): Outcome {
  const args = ["--import", "tsx", join(import.meta.dirname, "paper/contender.ts")];
  return JSON.parse(execFileSync(process.execPath, args, { input: JSON.stringify(task), encoding: "utf8" }));
}

function cells(name: string, { seconds, objective, gap, peakMegabytes }: Outcome): Record<string, string | number> {
  return {
    [`${name}: s`]: seconds.toFixed(1),
    [`${name}: objective`]: objective === null ? "none" : Math.round(objective),
    [`${name}: gap`]: gap === null ? "none" : `${(gap * 100).toFixed(2)}%`,
    [`${name}: MB`]: Math.round(peakMegabytes),
  };
}

export async function run(options: BenchOptions): Promise<void> {
  const { name, problem } = await paperCase(options);
  const factor = options.full ? CAP_FACTOR.full : CAP_FACTOR.short;
  const rows = TAUS.map((tau) => {
    const ours = measure({ method: "slotwright", problem, tau, gap: GAP });
    const capSeconds = factor * ours.seconds;
    console.error(`tau ${tau}: the paper's MIP now has ${Math.round(capSeconds)} s.`);
    const papers = measure({ method: "paper", problem, tau, gap: GAP, capSeconds });
    const ratio = Math.floor((10 * papers.seconds) / ours.seconds) / 10;
    return {
      tau,
      ...cells("Slotwright", ours),
      ...cells("MIP", papers),
      "times faster": (papers.gap ?? 1) <= GAP ? ratio : `over ${ratio}`,
    };
  });
  printTable(`To a gap of 0.5% on ${name}, beside the paper's MIP in HiGHS, capped at ${factor} times our time`, rows);
}
