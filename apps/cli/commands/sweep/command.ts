import { Option, type Command } from "commander";
import { addReadFlags, jsonOption } from "../../flags/common.ts";
import { addModelFlags, addSearchFlags } from "../../flags/model.ts";
import { tauList } from "../../flags/values.ts";
import type { SweepFlags } from "./action.ts";

export function addSweep(program: Command): void {
  const taus = new Option("--tau <values>", "a range such as 0..30 or 0..30:5, or a list such as 0,5,10");
  const command = program
    .command("sweep")
    .description("solve a case for many values of tau, and mark the knee of the trade-off")
    .argument("<case>", "a case folder")
    .addOption(taus.argParser(tauList).default(tauList("0..30"), "0..30"))
    .option("--out-dir <folder>", "write each point's allocation there, as tau-N.csv")
    .addOption(jsonOption())
    .action(async (folder: string, flags: SweepFlags) => (await import("./action.ts")).sweepCase(folder, flags));
  addReadFlags(addModelFlags(addSearchFlags(command)));
}
