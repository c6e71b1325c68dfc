import type { Command } from "commander";
import { serverOption, wholeNumber } from "../flags.ts";

export interface ExportFlags {
  readonly server: string;
  readonly period: string;
  readonly version: number;
  readonly out?: string;
}

export function register(program: Command): void {
  program
    .command("export")
    .description("fetch a stored version's allocation from a server")
    .addOption(serverOption().makeOptionMandatory())
    .requiredOption("--period <id>", "the period, as import printed it")
    .requiredOption("--version <number>", "the version's number", wholeNumber(1, 2 ** 31 - 1))
    .option("--out <file>", "write it there, as CSV or .xlsx (default: standard output)")
    .action(async (flags: ExportFlags) => (await import("../server/export.ts")).exportVersion(flags));
}
