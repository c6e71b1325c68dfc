import type { Command } from "commander";
import { addReadFlags, jsonOption } from "../../flags/common.ts";
import { addModelFlags, tauOption } from "../../flags/model.ts";
import type { CheckFlags } from "./action.ts";

export function addCheck(program: Command): void {
  const command = program
    .command("check")
    .description("check a case's files, and score an allocation or the schedule as requested")
    .argument("<case>", "a case folder")
    .argument("[allocation]", "an allocation.csv; the exit status is 1 if it breaks a rule")
    .addOption(tauOption())
    .addOption(jsonOption())
    .action(async (folder: string, allocation: string | undefined, flags: CheckFlags) =>
      (await import("./action.ts")).check(folder, allocation, flags),
    );
  addReadFlags(addModelFlags(command));
}
