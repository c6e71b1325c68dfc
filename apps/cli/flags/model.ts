import { Option, type Command } from "commander";
import {
  DEFAULT_GAP,
  DEFAULT_GUIDELINES,
  DEFAULT_MOVE_COST,
  DEFAULT_WEIGHTS,
  type Guidelines,
  type PriorityOrder,
  type Weights,
} from "#libs/domain/index.ts";
import { decimal, price, seed, wholeNumber } from "./values.ts";

export interface ModelFlags extends Omit<Weights, "tau"> {
  readonly rules?: "paper" | "guidelines";
  readonly maxGroundTimeGrowth?: number;
  readonly pins?: string;
  readonly replan?: string;
  readonly moveCost: number;
  readonly priorities?: "changes-first" | "changes-in-pool";
  readonly maxShift?: number;
  readonly fairness?: number;
}

export interface SearchFlags {
  readonly gap: number;
  readonly timeLimit?: number;
  readonly seed: number;
}

export function priorityOrderOf({ priorities }: ModelFlags): PriorityOrder | undefined {
  return priorities && (priorities === "changes-first" ? "changes_first" : "changes_in_pool");
}

export function guidelinesOf({ rules, maxGroundTimeGrowth }: ModelFlags): Guidelines | undefined {
  if (rules !== "guidelines") return undefined;
  return { maxGroundTimeGrowthMinutes: maxGroundTimeGrowth ?? DEFAULT_GUIDELINES.maxGroundTimeGrowthMinutes };
}

export function tauOption(): Option {
  const description = "the price of one conflict in the worst scenario; 0 is the classic allocation";
  return new Option("--tau <price>", description).argParser(price).default(DEFAULT_WEIGHTS.tau);
}

export function addSearchFlags(command: Command): Command {
  return command
    .optionsGroup("Search:")
    .option("--gap <share>", "stop at this proven gap; 0 asks for a proof of optimality", decimal(0, 1), DEFAULT_GAP)
    .option("--time-limit <seconds>", "stop a solve after this long, with the best allocation so far", decimal(0))
    .option("--seed <number>", "the same input and seed give the same allocation", seed, 1);
}

export function addModelFlags(command: Command): Command {
  const rules = new Option(
    "--rules <name>",
    "the paper's model (the default for a case folder), or the guidelines' rules",
  );
  const priorities = new Option("--priorities <order>", "serve priority classes in this order, historics first");
  return command
    .optionsGroup("Prices and rules:")
    .option("--rejection-cost <price>", "per date of a rejected request", price, DEFAULT_WEIGHTS.rejectionCost)
    .option(
      "--duration-cost <price>",
      "per date and step by which a flight's duration changes",
      price,
      DEFAULT_WEIGHTS.durationCost,
    )
    .addOption(rules.choices(["paper", "guidelines"]))
    .option(
      "--max-ground-time-growth <minutes>",
      `under the guidelines, for a turnaround with no maximum (default: ${DEFAULT_GUIDELINES.maxGroundTimeGrowthMinutes})`,
      wholeNumber(0),
    )
    .option("--pins <file>", "times and rejections to keep: a table of id with time, shift_minutes or status")
    .option("--replan <allocation>", "the published allocation, from which few slots should move")
    .option("--move-cost <price>", "with --replan, per date of a published slot that moves", price, DEFAULT_MOVE_COST)
    .addOption(priorities.choices(["changes-first", "changes-in-pool"]))
    .option("--max-shift <minutes>", "move no request further than this", wholeNumber(0))
    .option(
      "--fairness <factor>",
      "keep each airline's share of displacement within this times its share of peak requests",
      decimal(1),
    )
    .hook("preAction", () => {
      if (command.getOptionValueSource("moveCost") === "cli" && !command.getOptionValue("replan")) {
        command.error("error: --move-cost needs --replan, which names the published allocation.");
      }
      const { rules, maxGroundTimeGrowth, server } = command.opts<ModelFlags & { server?: string }>();
      // A period on a server has rules of its own.
      if (maxGroundTimeGrowth !== undefined && (rules ?? (server ? "guidelines" : "paper")) === "paper") {
        command.error("error: --max-ground-time-growth needs --rules guidelines.");
      }
    });
}
