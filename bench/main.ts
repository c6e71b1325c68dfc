import { readdirSync } from "node:fs";
import { cpus } from "node:os";
import { Argument, Command } from "commander";
import type { BenchOptions } from "./support.ts";

const SUFFIX = ".bench.ts";
const names = readdirSync(import.meta.dirname)
  .filter((file) => file.endsWith(SUFFIX))
  .map((file) => file.slice(0, -SUFFIX.length));

async function runBenchmarks(
  chosen: string[],
  flags: { cases?: string; timetables?: string; full?: boolean },
): Promise<void> {
  console.log(`${cpus().length} cores (${cpus()[0].model}), Node ${process.version}`);
  for (const name of chosen.length > 0 ? chosen : names) {
    const benchmark: { run(options: BenchOptions): Promise<void> } = await import(`./${name}${SUFFIX}`);
    await benchmark.run({ casesDir: flags.cases, timetablesDir: flags.timetables, full: flags.full ?? false });
  }
}

await new Command("npm run bench --")
  .addArgument(new Argument("[names...]", "the benchmarks to run (default: all)").choices(names))
  .option("--cases <folder>", "a folder of case folders; otherwise cases are generated", process.env.SLOTWRIGHT_CASES)
  .option("--timetables <folder>", "a folder with the flights and weather history for the weather benchmark")
  .option("--full", "more seeds, the largest cases and higher caps")
  .action(runBenchmarks)
  .parseAsync();
