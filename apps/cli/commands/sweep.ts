import { Option, type Command } from "commander";
import { addReadFlags, jsonOption, tauList, type JsonFlag, type ReadFlags } from "../flags.ts";
import { addModelFlags, addSearchFlags, type ModelFlags, type SearchFlags } from "../model-flags.ts";

export interface SweepFlags extends ModelFlags, SearchFlags, ReadFlags, JsonFlag {
  readonly tau: readonly number[];
  readonly outDir?: string;
}

export function register(program: Command): void {
  const taus = new Option("--tau <values>", "a range such as 0..30 or 0..30:5, or a list such as 0,5,10");
  const command = program
    .command("sweep")
    .description("solve a case for many values of tau, and mark the knee of the trade-off")
    .argument("<case>", "a case folder")
    .addOption(taus.argParser(tauList).default(tauList("0..30"), "0..30"))
    .option("--out-dir <folder>", "write each point's allocation there, as tau-N.csv")
    .addOption(jsonOption())
    .action(async (folder: string, flags: SweepFlags) =>
      (await import("../actions/sweep.ts")).sweepCase(folder, flags),
    );
  addReadFlags(addModelFlags(addSearchFlags(command)));
}
