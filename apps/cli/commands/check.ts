import type { Command } from "commander";
import { addReadFlags, jsonOption, type JsonFlag, type ReadFlags } from "../flags.ts";
import { addModelFlags, tauOption, type ModelFlags } from "../model-flags.ts";

export interface CheckFlags extends ModelFlags, ReadFlags, JsonFlag {
  readonly tau: number;
}

export function register(program: Command): void {
  const command = program
    .command("check")
    .description("check a case's files, and score an allocation or the schedule as requested")
    .argument("<case>", "a case folder")
    .argument("[allocation]", "an allocation.csv; the exit status is 1 if it breaks a rule")
    .addOption(tauOption())
    .addOption(jsonOption())
    .action(async (folder: string, allocation: string | undefined, flags: CheckFlags) =>
      (await import("../actions/check.ts")).check(folder, allocation, flags),
    );
  addReadFlags(addModelFlags(command));
}
