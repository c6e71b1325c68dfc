import type { Command } from "commander";
import { addReadFlags, jsonOption, serverOption } from "../../flags/common.ts";
import { addModelFlags, addSearchFlags, tauOption } from "../../flags/model.ts";
import type { SolveFlags } from "./flags.ts";

async function solve(folder: string | undefined, flags: SolveFlags, command: Command): Promise<void> {
  const { server, period } = flags;
  if (folder !== undefined && !server && !period) return (await import("./local.ts")).solveCase(folder, flags);
  if (folder !== undefined || !server || !period)
    command.error("error: give either a case folder, or --server and --period.");
  return (await import("./on-server.ts")).solveOnServer(server, period, flags);
}

export function addSolve(program: Command): void {
  const command = program
    .command("solve")
    .description("allocate the slots of a case folder, or of a period on a server")
    .argument("[case]", "a folder with requests.csv and capacities.csv, and optionally links, quotas and scenarios")
    .addOption(tauOption())
    .option("--out <file>", "write the allocation, with the reason for every move, as CSV or .xlsx")
    .addOption(jsonOption())
    .option("--write-model <file>", "write the paper's MIP as an LP file; it is solved too only with --out or --json")
    .addOption(serverOption())
    .option("--period <id>", "with --server, the period to solve; --replan then takes a version's number")
    .action(solve);
  addReadFlags(addModelFlags(addSearchFlags(command)));
}
