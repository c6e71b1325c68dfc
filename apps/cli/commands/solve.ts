import type { Command } from "commander";
import { addReadFlags, jsonOption, serverOption, type JsonFlag, type ReadFlags } from "../flags.ts";
import { addModelFlags, addSearchFlags, tauOption, type ModelFlags, type SearchFlags } from "../model-flags.ts";

export interface SolveFlags extends ModelFlags, SearchFlags, ReadFlags, JsonFlag {
  readonly tau: number;
  readonly out?: string;
  readonly writeModel?: string;
  readonly server?: string;
  readonly period?: string;
}

async function solve(folder: string | undefined, flags: SolveFlags, command: Command): Promise<void> {
  const { server, period } = flags;
  if (folder !== undefined && !server && !period) return (await import("../actions/solve.ts")).solveCase(folder, flags);
  if (folder !== undefined || !server || !period)
    command.error("error: give either a case folder, or --server and --period.");
  return (await import("../server/solve.ts")).solveOnServer(server, period, flags);
}

export function register(program: Command): void {
  const command = program
    .command("solve")
    .description("allocate the slots of a case folder, or of a period on a server")
    .argument("[case]", "a folder with requests.csv and capacities.csv, and optionally links.csv and scenarios.csv")
    .addOption(tauOption())
    .option("--out <file>", "write the allocation, with the reason for every move, as CSV or .xlsx")
    .addOption(jsonOption())
    .option("--write-model <file>", "write the paper's MIP as an LP file; it is solved too only with --out or --json")
    .addOption(serverOption())
    .option("--period <id>", "with --server, the period to solve; --replan then takes a version's number")
    .action(solve);
  addReadFlags(addModelFlags(addSearchFlags(command)));
}
