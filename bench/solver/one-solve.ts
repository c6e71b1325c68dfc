import { json } from "node:stream/consumers";
import type { Problem } from "#libs/domain/index.ts";
import type * as Solver from "#libs/solver/index.ts";
import type { Measured } from "./measure.ts";

// The bundle that users run: from the source, the second thread would first have to compile its TypeScript.
const { solve } = (await import(new URL("../../dist/solver.js", import.meta.url).href)) as typeof Solver;
const { problem, options } = (await json(process.stdin)) as { problem: Problem; options: Solver.SolveOptions };
const before = process.cpuUsage();
const { gap, lowerBound, seconds, shifts, warmStart, evaluation } = await solve(problem, options);
const { user, system } = process.cpuUsage(before);
const measured: Measured = {
  ...{ gap, lowerBound, seconds, shifts, warmStart, objective: evaluation.objective },
  cpuSeconds: (user + system) / 1e6,
  peakMegabytes: process.resourceUsage().maxRSS / 1024,
};
console.log(JSON.stringify(measured));
