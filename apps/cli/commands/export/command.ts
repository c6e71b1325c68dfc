import type { Command } from "commander";
import { serverOption } from "../../flags/common.ts";
import { wholeNumber } from "../../flags/values.ts";
import { checkWritable } from "../../output/files.ts";
import { Client } from "../../server/client.ts";
import { ServerPeriod } from "../../server/period.ts";

export function addExport(program: Command): void {
  program
    .command("export")
    .description("fetch a stored version's allocation from a server")
    .addOption(serverOption().makeOptionMandatory())
    .requiredOption("--period <id>", "the period, as import printed it")
    .requiredOption("--version <number>", "the version's number", wholeNumber(1, 2 ** 31 - 1))
    .option("--out <file>", "write it there, as CSV or .xlsx (default: standard output)")
    .action(
      async ({ server, period, version, out }: { server: string; period: string; version: number; out?: string }) => {
        await checkWritable(out);
        await new ServerPeriod(new Client(server), period).saveVersion(version, out);
      },
    );
}
