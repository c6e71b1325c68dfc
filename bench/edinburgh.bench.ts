import { join } from "node:path";
import { STEP_MINUTES } from "#libs/domain/index.ts";
import { readCaseFolder } from "#libs/formats/index.ts";
import type { PeerResult } from "./peer/one-solve.ts";
import { verdictOf } from "./solver/checker.ts";
import { EDINBURGH_OPTIONS, edinburghSeasons } from "./solver/edinburgh.ts";
import { inNewProcess, measure, type Measured } from "./solver/measure.ts";
import { type BenchOptions, findCase, printTable } from "./support.ts";

const SEEDS = [1, 2, 3];
const PEER_OPTIONS = { ...EDINBURGH_OPTIONS, maxShiftMinutes: 180 };

type Effort = Pick<Measured, "seconds" | "cpuSeconds">;

interface Comparison {
  readonly name: string;
  readonly series: number;
  readonly published: number;
  /** By seed. */
  readonly ours: readonly (Measured & { readonly verdict: string })[];
  readonly peer: readonly PeerResult[];
}

function geometricMean(values: readonly number[]): number {
  return Math.exp(values.reduce((sum, value) => sum + Math.log(value), 0) / values.length);
}

function meanOf(runs: readonly Effort[], field: keyof Effort): number {
  return geometricMean(runs.map((run) => run[field]));
}

function distinct(values: readonly (string | number)[]): string {
  return [...new Set(values)].join(", ");
}

/** The peer takes most of the time, so a short run gives it one seed for each season, in turn. */
async function compare(folder: string, { checker, full }: BenchOptions): Promise<Comparison[]> {
  const comparisons: Comparison[] = [];
  for (const [index, { name, objective: published }] of (await edinburghSeasons(folder, "no")).entries()) {
    console.error(`Solving ${name}.`);
    const { problem } = await readCaseFolder(join(folder, name));
    const ours = SEEDS.map((seed) => {
      const result = measure(problem, { ...EDINBURGH_OPTIONS, seed });
      const verdict = checker ? verdictOf(checker, join(folder, name), problem, EDINBURGH_OPTIONS, result) : "not run";
      return { ...result, verdict };
    });
    const peer = (full ? SEEDS : [SEEDS[index % SEEDS.length]]).map((seed) =>
      inNewProcess<PeerResult>("peer/one-solve.ts", { problem, options: { ...PEER_OPTIONS, seed } }),
    );
    const known = Math.min(published, ...[...ours, ...peer].map(({ objective }) => objective ?? Infinity));
    if (ours.some(({ lowerBound }) => lowerBound > known)) throw new Error(`${name}: a bound is above an allocation.`);
    comparisons.push({ name, series: problem.requests.length, published, ours, peer });
  }
  return comparisons;
}

function seasonRow({ name, series, published, ours, peer }: Comparison): Record<string, string | number> {
  return {
    ...{ case: name, series, "published min": published * STEP_MINUTES },
    "our min": distinct(ours.map(({ objective }) => objective * STEP_MINUTES)),
    "proven gap": distinct(ours.map(({ gap }) => (gap === 0 ? 0 : `${(100 * gap).toFixed(3)}%`))),
    checker: distinct(ours.map(({ verdict }) => verdict)),
    s: meanOf(ours, "seconds").toFixed(1),
    "CPU s": meanOf(ours, "cpuSeconds").toFixed(1),
    "peer min": distinct(peer.map(({ objective }) => (objective === null ? "unfinished" : objective * STEP_MINUTES))),
    "peer s": meanOf(peer, "seconds").toFixed(1),
    "peer CPU s": meanOf(peer, "cpuSeconds").toFixed(1),
  };
}

function seedRow(comparisons: readonly Comparison[], place: number): Record<string, string | number> {
  const runs = comparisons.map(({ ours, published, peer }) => ({ ...ours[place], published, peer }));
  const countOf = (holds: (run: (typeof runs)[number]) => boolean): string =>
    `${runs.filter(holds).length} of ${runs.length}`;
  const ratioOf = (field: keyof Effort): string =>
    geometricMean(runs.map((run) => meanOf(run.peer, field) / run[field])).toFixed(1);
  return {
    seed: SEEDS[place],
    "at the published value": countOf(({ objective, published }) => objective <= published),
    proven: countOf(({ gap }) => gap === 0),
    checked: countOf(({ verdict }) => verdict === "passes"),
    "mean s": meanOf(runs, "seconds").toFixed(1),
    "slowest s": Math.max(...runs.map(({ seconds }) => seconds)).toFixed(1),
    "times faster than the peer": ratioOf("seconds"),
    "by CPU time": ratioOf("cpuSeconds"),
  };
}

export async function run(options: BenchOptions): Promise<void> {
  const folder = findCase(options, "edinburgh");
  if (!folder)
    return console.error("The Edinburgh benchmark is left out: --cases names no folder that holds edinburgh.");
  const comparisons = await compare(folder, options);
  printTable("Edinburgh seasons where only the runway binds (geometric means over seeds)", comparisons.map(seasonRow));
  printTable(
    `Beside the lazy-row MIP in HiGHS, stopped at ${PEER_OPTIONS.timeLimitSeconds} s (geometric means over seasons)`,
    SEEDS.map((_, place) => seedRow(comparisons, place)),
  );
}
