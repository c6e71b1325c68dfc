// Starts a built command, and prints its definition in place of running it. Its help would leave out hidden flags.
import { createRequire } from "node:module";
import { pathToFileURL } from "node:url";
import type { Argument, Command, Option } from "commander";
import type { Commands, Parameter } from "./flags.ts";

function describeParameter(parameter: Argument | Option, more: Parameter): Parameter {
  // A default that the settings supply stands only in the description.
  const described = /\(default: ([^,)]+)/.exec(parameter.description)?.[1];
  return { ...more, choices: parameter.argChoices, default: parameter.defaultValue ?? described };
}

function describeCommand(command: Command, path: string): Commands {
  const parameters: Record<string, Parameter> = {};
  for (const [index, argument] of command.registeredArguments.entries()) {
    const takes = argument.variadic ? "many" : "one";
    parameters[`argument ${index + 1}`] = describeParameter(argument, {
      takes,
      required: argument.required || undefined,
    });
  }
  const help = command
    .createHelp()
    .visibleOptions(command)
    .filter(({ long }) => long === "--help");
  for (const option of [...command.options, ...help]) {
    const { long, short, mandatory, flags } = option;
    const takes = /[<[].*/.exec(flags)?.[0].replace(/[\w|-]+/, "value");
    parameters[long ?? short!] = describeParameter(option, { takes, short, required: mandatory || undefined });
  }
  const below = command.commands.flatMap((child) =>
    [child.name(), ...child.aliases()].map((name) => describeCommand(child, `${path} ${name}`)),
  );
  return Object.assign({ [path]: parameters }, ...below);
}

const program = process.argv[2];
const commander: typeof import("commander") = createRequire(program)("commander");
commander.Command.prototype.parseAsync = async function (this: Command) {
  console.log(JSON.stringify(describeCommand(this, this.name())));
  return this;
};
await import(pathToFileURL(program).href);
