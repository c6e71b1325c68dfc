import { counted } from "#libs/domain/index.ts";
import {
  analyse,
  asRequested,
  evaluate,
  guidelineBreaches,
  limitBreaches,
  unfairlyTreated,
} from "#libs/evaluation/index.ts";
import { openAllocation, openCase, readRules } from "../../case/read.ts";
import type { JsonFlag, ReadFlags } from "../../flags/common.ts";
import type { ModelFlags } from "../../flags/model.ts";
import { breachLines, congestionLines, figureLines } from "../../output/report.ts";
import { amount, printColumns, printJson } from "../../output/terminal.ts";

export interface CheckFlags extends ModelFlags, ReadFlags, JsonFlag {
  readonly tau: number;
}

const MAX_LISTED_BREACHES = 20;

function listed(heading: string, first: readonly { message: string }[], count: number): string[] {
  const more = count > first.length ? [`... and ${count - first.length} more.`] : [];
  return count === 0 ? [] : [heading, ...first.map(({ message }) => `${message}.`), ...more];
}

export async function check(folder: string, allocation: string | undefined, flags: CheckFlags): Promise<void> {
  const problem = await openCase(folder, flags, Infinity);
  const rules = await readRules(problem, flags);
  const shifts = allocation === undefined ? asRequested(problem) : await openAllocation(allocation, problem, flags);
  const figures = { ...evaluate(problem, shifts, flags, rules), ...analyse(problem, shifts) };
  const breaches = rules.guidelines && guidelineBreaches(problem, shifts, rules);
  const overLimits = limitBreaches(problem, shifts).filter(({ worst }) => worst.measure);
  const advisory = overLimits.filter(({ isAdvisory }) => isAdvisory);
  const unfair =
    flags.fairness === undefined
      ? null
      : unfairlyTreated(problem, shifts, flags.fairness).map(({ airline }) => airline);
  const { firstDate, lastDate, requests, links, scenarios } = problem;
  const size = { firstDate, lastDate, requests: requests.length, links: links.length, scenarios: scenarios.length };

  if (flags.json)
    printJson({
      tau: flags.tau,
      ...size,
      ...figures,
      unfairlyTreated: unfair,
      guidelineBreaches: breaches,
      limitBreaches: overLimits.map(({ measures: _measures, ...breach }) => breach),
    });
  else if (allocation === undefined) {
    printColumns([
      ["Period", `${firstDate} to ${lastDate}`],
      [
        "Size",
        `${counted(size.requests, "request")}, ${counted(size.links, "link")}, ${counted(size.scenarios, "scenario")}`,
      ],
      ["Declared conflicts", `${amount(figures.declaredConflicts)}, as requested`],
      ...congestionLines(figures),
      ...breachLines("Over other limits", overLimits),
    ]);
  } else {
    const fairness = unfair ? [["Fairness", unfair.length > 0 ? `not met for ${unfair.join(", ")}` : "met"]] : [];
    const guidelines = breaches
      ? [["Guidelines", breaches.length > 0 ? `not kept in ${counted(breaches.length, "place")}` : "kept"]]
      : [];
    printColumns([
      ["Feasible", figures.feasible ? "yes" : "no"],
      ...guidelines,
      ...figureLines(figures),
      ...fairness,
      ...breachLines("Over advisory limits", advisory),
    ]);
  }

  // A schedule as requested is expected to have conflicts: they are why it needs coordinating.
  if (allocation === undefined) return;
  const lines = [
    ...listed("The allocation breaks hard rules:", figures.faults, figures.faultCount),
    ...(breaches
      ? listed("The allocation departs from the guidelines:", breaches.slice(0, MAX_LISTED_BREACHES), breaches.length)
      : []),
  ];
  if (lines.length > 0) throw new Error(lines.join("\n"));
}
