import type { Command } from "commander";
import { dataDirOption } from "../../flags/common.ts";
import type { BackupFlags } from "./action.ts";

export function addBackup(program: Command): void {
  program
    .command("backup")
    .description("write the whole database to one file; works while `serve` runs")
    .argument("<file>", "where to write it, or - for standard output")
    .option("--replace", "write over the file if it exists")
    .addOption(dataDirOption())
    .action(async (file: string, flags: BackupFlags) => (await import("./action.ts")).backup(file, flags));
  program
    .command("restore")
    .description("load a backup, all or nothing; works while `serve` runs")
    .argument("<file>", "what `backup` wrote, or - for standard input")
    .option("--replace", "replace all that the database holds, if it is in use")
    .addOption(dataDirOption())
    .action(async (file: string, flags: BackupFlags) => (await import("./action.ts")).restore(file, flags));
}
