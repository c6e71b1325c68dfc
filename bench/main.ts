import { cpus } from "node:os";
import { Argument, Command } from "commander";
import type { BenchOptions } from "./support.ts";

/** Each is loaded only when it is chosen. */
const BENCHMARKS: Record<string, (options: BenchOptions) => Promise<void>> = {
  edinburgh: async (options) => (await import("./edinburgh.bench.ts")).run(options),
  formats: async (options) => (await import("./formats.bench.ts")).run(options),
  limits: async (options) => (await import("./limits.bench.ts")).run(options),
  load: async (options) => (await import("./load.bench.ts")).run(options),
  networks: async (options) => (await import("./networks.bench.ts")).run(options),
  platform: async (options) => (await import("./platform.bench.ts")).run(options),
  scaling: async (options) => (await import("./scaling.bench.ts")).run(options),
  seasons: async () => (await import("./seasons.bench.ts")).run(),
  shortcut: async (options) => (await import("./shortcut.bench.ts")).run(options),
  solver: async (options) => (await import("./solver.bench.ts")).run(options),
  sweep: async (options) => (await import("./sweep.bench.ts")).run(options),
  weather: async (options) => (await import("./weather.bench.ts")).run(options),
};
const names = Object.keys(BENCHMARKS);

async function runBenchmarks(
  chosen: string[],
  flags: { cases?: string; timetables?: string; baseline?: string; checker?: string; full?: boolean },
): Promise<void> {
  console.log(`${cpus().length} cores (${cpus()[0].model}), Node ${process.version}`);
  for (const name of chosen.length > 0 ? chosen : names) {
    await BENCHMARKS[name]({
      casesDir: flags.cases,
      timetablesDir: flags.timetables,
      baselineDir: flags.baseline,
      checker: flags.checker,
      full: flags.full ?? false,
    });
  }
}

await new Command("npm run bench --")
  .addArgument(new Argument("[names...]", "the benchmarks to run (default: all)").choices(names))
  .option("--cases <folder>", "a folder of case folders; otherwise cases are generated", process.env.SLOTWRIGHT_CASES)
  .option("--timetables <folder>", "a folder with the flights and weather history for the weather benchmark")
  .option(
    "--baseline <folder>",
    "a checkout of the commit that the load benchmark compares with; otherwise one is made",
  )
  .option("--checker <script>", "an independent checker for the networks and Edinburgh benchmarks' allocations")
  .option("--full", "more seeds, the largest cases and higher caps")
  .action(runBenchmarks)
  .parseAsync();
