import type { Progress } from "#libs/solver/index.ts";
import type { SearchFlags } from "../flags/model.ts";
import { amount, percent } from "./terminal.ts";

const STEPS = 1000;
/** Stands in for a gap of 0 on the bar's logarithmic scale. */
const SMALLEST_GAP = 1e-5;

/** A sweep also says which point it is at. */
type Report = Progress & { readonly tau?: number; readonly pointsDone?: number; readonly pointCount?: number };

/** How near a solve is to its gap or its time limit, whichever is nearer, from 0 to 1. */
export function shareDone(report: Report, { gap, timeLimit = Infinity }: Omit<SearchFlags, "seed">): number {
  const scaled = (value: number): number => -Math.log(Math.max(value, SMALLEST_GAP));
  const byGap = Math.min(1, scaled(report.gap ?? 1) / (scaled(gap) || 1));
  if (report.pointCount) return ((report.pointsDone ?? 0) + byGap) / report.pointCount;
  return Math.min(1, Math.max(byGap, report.seconds / (timeLimit || Infinity)));
}

function statusOf({ tau, phase, seconds, objective, gap }: Report): string {
  const best = objective === null ? [] : [`objective ${amount(objective)}`, `gap ${percent(gap ?? 1, 2)}`];
  return [`${Math.round(seconds)} s`, ...(tau === undefined ? [] : [`tau ${tau}`]), ...best, phase].join(", ");
}

/** Runs `work` under a progress bar on standard error, where that is a terminal. `share` is from 0 to 1. */
export async function withBar<T>(work: (show: (share: number, status: string) => void) => Promise<T>): Promise<T> {
  if (!process.stderr.isTTY) return work(() => {});
  const { SingleBar, Presets } = (await import("cli-progress")).default;
  // With `linewrap`, the terminal's settings are left alone, so Ctrl-C in mid-solve has nothing to restore.
  const bar = new SingleBar(
    { format: "{bar} {status}", barsize: 20, clearOnComplete: true, linewrap: true },
    Presets.shades_classic,
  );
  bar.start(STEPS, 0, { status: "starting" });
  try {
    return await work((share, status) => bar.update(share * STEPS, { status }));
  } finally {
    bar.stop();
  }
}

/** `withBar` for a solve or a sweep. */
export function withProgress<T>(
  flags: Omit<SearchFlags, "seed">,
  work: (show: (report: Report) => void) => Promise<T>,
): Promise<T> {
  return withBar((show) => work((report) => show(shareDone(report, flags), statusOf(report))));
}
