import { percentile } from "../support.ts";
import type { Deployment } from "./deployment.ts";
import type { Planner, Tally } from "./traffic.ts";

export interface Pace {
  readonly seconds: number;
  /** Without one, a client sends its next call as soon as it has the last answer. */
  readonly intervalMs?: number;
}

/** Lets all planners work at one pace, and gives the figures of that. */
export async function drive(
  deployment: Deployment,
  planners: readonly Planner[],
  { seconds, intervalMs }: Pace,
): Promise<Record<string, number>> {
  const tally: Tally = { latenciesMs: {}, errors: [], acknowledged: [] };
  const [cpuBefore, startMs] = [deployment.cpuMs(), performance.now()];
  await Promise.all(planners.map((planner) => planner.work(tally, seconds, intervalMs)));
  const [elapsedSeconds, cpuAfter] = [(performance.now() - startMs) / 1000, deployment.cpuMs()];
  const rows = await deployment.select<{ reference: string }>(`SELECT reference FROM "Request"`);
  const stored = new Set(rows.map(({ reference }) => reference));
  const all = Object.values(tally.latenciesMs).flat();
  const slowest = (samples: number[] = []): number => Math.round(percentile(samples, 0.95));
  const perCall = (part: "api" | "postgres"): number =>
    Number(((cpuAfter[part] - cpuBefore[part]) / all.length).toFixed(2));
  for (const error of new Set(tally.errors)) console.error(error);
  return {
    "calls/s": Math.round((all.length - tally.errors.length) / elapsedSeconds),
    "median ms": Math.round(percentile(all, 0.5)),
    "p95 ms": slowest(all),
    "p95 submit": slowest(tally.latenciesMs.submit),
    "p95 list": slowest(tally.latenciesMs.list),
    "p95 availability": slowest(tally.latenciesMs.availability),
    "API ms a call": perCall("api"),
    "PostgreSQL ms a call": perCall("postgres"),
    errors: tally.errors.length,
    lost: tally.acknowledged.filter((reference) => !stored.has(reference)).length,
  };
}
