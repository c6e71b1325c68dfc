import { generateProblem, type GenerateOptions } from "#libs/simulation/index.ts";
import { measure, type Measured } from "./solver/measure.ts";
import { printTable, type BenchOptions } from "./support.ts";

const GAP = 0.01;
const BASE = { series: 3300, airports: 3, scenarios: 20 };
const GROWN: Record<string, GenerateOptions> = {
  "ten times the requests and airports": { ...BASE, series: 33_000, airports: 30 },
  "ten times the requests, at the same airports": { ...BASE, series: 33_000 },
  "ten times the scenarios": { ...BASE, scenarios: 200 },
};
const FIGURES = { seconds: "s", cpuSeconds: "CPU s", peakMegabytes: "peak MB" } as const;

export async function run(options: BenchOptions): Promise<void> {
  const seeds = options.full ? [1, 2, 3] : [1];
  const solveAll = (size: GenerateOptions): Measured[] =>
    seeds.map((seed) => measure(generateProblem({ ...size, seed }), { gap: GAP, seed }));
  const mean = (runs: Measured[], figure: string): number =>
    runs.reduce((sum, each) => sum + each[figure as keyof typeof FIGURES], 0) / runs.length;
  const base = solveAll(BASE);
  const rowOf = (name: string, runs: Measured[]): Record<string, string> => ({
    case: name,
    "widest gap": `${(Math.max(...runs.map(({ gap }) => gap)) * 100).toFixed(2)}%`,
    ...Object.fromEntries(
      Object.entries(FIGURES).map(([figure, heading]) => {
        const value = mean(runs, figure);
        return [heading, `${value.toFixed(1)} (${(value / mean(base, figure)).toFixed(1)}x)`];
      }),
    ),
  });
  printTable(`Growth of generated cases, to a gap of ${GAP * 100}%: means over seeds ${seeds.join(", ")}`, [
    rowOf(`${BASE.series} requests, ${BASE.airports} airports, ${BASE.scenarios} scenarios`, base),
    ...Object.entries(GROWN).map(([name, size]) => rowOf(name, solveAll(size))),
  ]);
}
