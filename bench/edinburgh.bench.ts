import { join } from "node:path";
import { readCaseFolder } from "#libs/formats/index.ts";
import type { PeerResult } from "./peer/one-solve.ts";
import { EDINBURGH_OPTIONS, edinburghSeasons } from "./solver/edinburgh.ts";
import { inNewProcess, measure } from "./solver/measure.ts";
import { type BenchOptions, findCase, printTable } from "./support.ts";

const PEER_OPTIONS = { ...EDINBURGH_OPTIONS, maxShiftMinutes: 180 };

function geometricMean(values: readonly number[]): number {
  return Math.exp(values.reduce((sum, value) => sum + Math.log(value), 0) / values.length);
}

async function compare(folder: string, seed: number): Promise<Record<string, string | number>> {
  const seasons = [];
  for (const { name, objective: published } of await edinburghSeasons(folder, "no")) {
    console.error(`Solving ${name}.`);
    const { problem } = await readCaseFolder(join(folder, name));
    const ours = measure(problem, { ...EDINBURGH_OPTIONS, seed });
    const peer = inNewProcess<PeerResult>("peer/one-solve.ts", { problem, options: { ...PEER_OPTIONS, seed } });
    if (ours.objective * (1 - ours.gap) > Math.min(published, peer.objective ?? Infinity) + 1e-6)
      throw new Error(`${name}: our bound is above a known allocation.`);
    seasons.push({ name, published, ours, peer });
  }
  printTable(
    `Edinburgh seasons where only the runway binds, seed ${seed}`,
    seasons.map(({ name, published, ours, peer }) => ({
      ...{ case: name, published, ours: ours.objective, "proven gap": `${(100 * ours.gap).toFixed(2)}%` },
      ...{ s: ours.seconds.toFixed(1), "CPU s": ours.cpuSeconds.toFixed(1), peer: peer.objective ?? "unfinished" },
      ...{ "peer s": peer.seconds.toFixed(1), "peer CPU s": peer.cpuSeconds.toFixed(1) },
    })),
  );
  return {
    seed,
    "at the published value": seasons.filter(({ ours, published }) => ours.objective <= published).length,
    proven: seasons.filter(({ ours }) => ours.gap === 0).length,
    "slowest s": Math.max(...seasons.map(({ ours }) => ours.seconds)).toFixed(1),
    "peer unfinished": seasons.filter(({ peer }) => peer.objective === null).length,
    "times faster": geometricMean(seasons.map(({ ours, peer }) => peer.seconds / ours.seconds)).toFixed(1),
    "by CPU time": geometricMean(seasons.map(({ ours, peer }) => peer.cpuSeconds / ours.cpuSeconds)).toFixed(1),
  };
}

export async function run(options: BenchOptions): Promise<void> {
  const folder = findCase(options, "edinburgh");
  if (!folder)
    return console.error("The Edinburgh benchmark is left out: --cases names no folder that holds edinburgh.");
  const summaries = [];
  for (const seed of options.full ? [1, 2, 3] : [1]) summaries.push(await compare(folder, seed));
  printTable(
    `Beside the lazy-row MIP in HiGHS, capped at ${PEER_OPTIONS.timeLimitSeconds} s (geometric means)`,
    summaries,
  );
}
