import type { Command } from "commander";
import { serverOption } from "../../flags/common.ts";
import { wholeNumber } from "../../flags/values.ts";
import { checkWritable } from "../../output/files.ts";
import { Client } from "../../server/client.ts";
import { ServerPeriod } from "../../server/period.ts";

interface ExportFlags {
  readonly server: string;
  readonly period: string;
  readonly version?: number;
  readonly out?: string;
  readonly case?: string;
}

export function addExport(program: Command): void {
  program
    .command("export")
    .description("fetch a stored version's allocation, or the period's case, from a server")
    .addOption(serverOption().makeOptionMandatory())
    .requiredOption("--period <id>", "the period, as import printed it")
    .option("--version <number>", "the version's number", wholeNumber(1, 2 ** 31 - 1))
    .option("--out <file>", "write it there, as CSV or .xlsx (default: standard output)")
    .option("--case <folder>", "write what a solve would read now there, as a case folder")
    .action(async ({ server, period: id, version, out, case: folder }: ExportFlags) => {
      if (version === undefined && (out !== undefined || folder === undefined))
        throw new Error("Give --version for an allocation, or only --case for the case.");
      await checkWritable(out);
      const period = new ServerPeriod(new Client(server), id);
      if (folder !== undefined) await period.saveCase(folder);
      if (version !== undefined) await period.saveVersion(version, out);
    });
}
