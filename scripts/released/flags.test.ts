import { symlinkSync } from "node:fs";
import { join, resolve } from "node:path";
import { folderWith } from "#test/support/files.ts";
import { describeFlags, flagBreaks } from "./flags.ts";

const PROGRAM = `
  import { Command, Option } from "commander";
  const program = new Command("p");
  program.command("admin").command("key");
  program.command("check").argument("<case>").argument("[allocation]");
  program.command("export").argument("[period]");
  program.command("solve")
    .option("-o, --out <file>")
    .option("--json")
    .option("--sheet <name>")
    .option("--server <url>")
    .option("--encoding <name>")
    .option("--tau <price>", "a price", 5)
    .option("--port <number>", "a port (default: 3000)")
    .addOption(new Option("--order <order>").choices(["dmy", "mdy"]));
  await program.parseAsync();`;

function describeWith(...changes: [from: string, to: string][]): string {
  const folder = folderWith({
    "package.json": JSON.stringify({ bin: { slotwright: "cli.mjs" } }),
    "cli.mjs": changes.reduce((text, [from, to]) => text.replace(from, to), PROGRAM),
  });
  symlinkSync(resolve("node_modules"), join(folder, "node_modules"), "junction");
  return describeFlags(folder);
}

let released: string;
beforeAll(() => void (released = describeWith()));

test("every kind of break is named", () => {
  const current = describeWith(
    ['.command("key")', ""],
    ['.argument("[allocation]")', ""],
    ["[period]", "<period>"],
    ["-o, ", ""],
    ["--json", "--json <depth>"],
    ['.option("--sheet', '.requiredOption("--tab'],
    ['.option("--server', '.requiredOption("--server'],
    ['.option("--encoding <name>")', '.addOption(new Option("--encoding <name>").choices(["gbk"]))'],
    [", 5)", ", 6)"],
    ["3000", "4000"],
    [', "mdy"', ""],
  );
  expect(flagBreaks(released, current)).toEqual([
    "p admin key is gone",
    "p check: argument 2 is gone",
    "p export: argument 1 has become required",
    "p solve: --out has lost its short form -o",
    "p solve: --json took no value, and takes <value>",
    "p solve: --sheet is gone",
    "p solve: --server has become required",
    "p solve: --encoding does not take any value",
    "p solve: --tau had the default 5, and has 6",
    'p solve: --port had the default "3000", and has "4000"',
    "p solve: --order does not take mdy",
    "p solve: --tab has become required",
  ]);
});

test("additions, new wording, and old names that stay as aliases or hidden flags are no break", () => {
  const current = describeWith(
    ['command("check")', 'command("verify").alias("check")'],
    ['"[period]")', '"[id]").argument("[version]")'],
    ['.option("--sheet <name>")', '.option("--tab <name>").addOption(new Option("--sheet <tab>").hideHelp())'],
    ["--json", "-j, --json"],
    ["a port", "where to listen"],
    ['"mdy"', '"mdy", "ymd"'],
  );
  expect(flagBreaks(released, current)).toEqual([]);
});
