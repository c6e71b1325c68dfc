import type { Command } from "commander";
import type { SettingFlags } from "#libs/runtime/index.ts";
import { dataDirOption } from "../../flags/common.ts";

export function addAdmin(program: Command): void {
  program
    .command("admin")
    .description("administer an installation from its own machine")
    .command("key")
    .description("print a new administrator's API key; works while `serve` runs")
    .addOption(dataDirOption())
    .action(async (flags: SettingFlags) => (await import("./action.ts")).printKey(flags));
}
