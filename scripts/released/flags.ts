import { execFileSync } from "node:child_process";
import { readFileSync } from "node:fs";
import { join, resolve } from "node:path";

/** What a script can rely on in one flag or argument. */
export interface Parameter {
  /** A flag's value as its help writes it, or nothing for a switch. For an argument, only whether it takes many. */
  readonly takes?: string;
  readonly short?: string;
  readonly required?: true;
  readonly choices?: readonly string[];
  readonly default?: unknown;
}

/** By command, its flags by their long form and its arguments by their place. */
export type Commands = Record<string, Record<string, Parameter>>;

/** Every command of a built package, as JSON. */
export function describeFlags(packageDir: string): string {
  const { bin } = JSON.parse(readFileSync(join(packageDir, "package.json"), "utf8"));
  const args = ["--import", "tsx", join(import.meta.dirname, "print-flags.ts"), resolve(packageDir, bin.slotwright)];
  return execFileSync(process.execPath, args, { encoding: "utf8" });
}

function parameterBreaks(released: Parameter | undefined, current: Parameter | undefined): string[] {
  if (!current) return ["is gone"];
  const breaks = current.required && !released?.required ? ["has become required"] : [];
  if (!released) return breaks;
  if (current.takes !== released.takes)
    breaks.push(`took ${released.takes ?? "no value"}, and takes ${current.takes ?? "no value"}`);
  if (released.short && current.short !== released.short) breaks.push(`has lost its short form ${released.short}`);
  const [was, is] = [released, current].map((parameter) => JSON.stringify(parameter.default) ?? "none");
  if (was !== is) breaks.push(`had the default ${was}, and has ${is}`);
  const lost = current.choices && (released.choices ?? ["any value"]).filter((one) => !current.choices!.includes(one));
  if (lost?.length) breaks.push(`does not take ${lost.join(", ")}`);
  return breaks;
}

/** What a script written for the `released` commands would find broken in the `current` ones. */
export function flagBreaks(released: string, current: string): string[] {
  const [before, after]: Commands[] = [JSON.parse(released), JSON.parse(current)];
  return Object.entries(before).flatMap(([command, parameters]) => {
    if (!after[command]) return `${command} is gone`;
    return Object.keys({ ...parameters, ...after[command] }).flatMap((name) =>
      parameterBreaks(parameters[name], after[command][name]).map((fault) => `${command}: ${name} ${fault}`),
    );
  });
}
