import type { Difference } from "#apps/web/features/drafts/difference-list.tsx";
import type { ScenarioValuesFragment } from "#apps/web/generated/graphql.ts";
import { checkName, counted, type DateRange } from "#libs/domain/index.ts";
import { type Cut, toCut } from "./cuts/cut.ts";
import { cutDifferences } from "./cuts/cut-differences.ts";
import { isValidCut } from "./cuts/cut-errors.ts";

/** A scenario as it is typed. */
export interface Scenario {
  readonly name: string;
  readonly rows: readonly Cut[];
}

export function scenarioOf({ name, reductions }: ScenarioValuesFragment): Scenario {
  return { name, rows: reductions.map(toCut) };
}

export function nameError(scenario: Scenario, all: readonly Scenario[]): string | undefined {
  if (all.some((other) => other !== scenario && other.name.trim() === scenario.name.trim()))
    return "Another scenario has this name.";
  return checkName("name", scenario.name).at(0)?.message;
}

export function errorCount(scenario: Scenario, all: readonly Scenario[], period: DateRange): number {
  return scenario.rows.filter((row) => !isValidCut(row, period)).length + (nameError(scenario, all) ? 1 : 0);
}

/** Both lists in one. An added scenario whose name is taken gets a number after it. */
export function mergeScenarios(existing: readonly Scenario[], added: readonly Scenario[]): Scenario[] {
  const taken = new Set(existing.map(({ name }) => name));
  const renamed = added.map((scenario) => {
    let { name } = scenario;
    for (let copy = 2; taken.has(name); copy++) name = `${scenario.name} (${copy})`;
    taken.add(name);
    return { ...scenario, name };
  });
  return [...existing, ...renamed];
}

export function scenarioDifferences(
  before: readonly Scenario[],
  after: readonly Scenario[],
  period: DateRange,
  clockLabel: string,
): Difference[] {
  const former = new Map(before.map((scenario) => [scenario.name, scenario]));
  const kept = new Set(after.map(({ name }) => name));
  const whole = (kind: Difference["kind"], { name, rows }: Scenario): Difference => ({
    kind,
    text: `${name}, with ${counted(rows.length, "cut")}`,
  });
  return [
    ...after.flatMap((scenario) => {
      const old = former.get(scenario.name);
      if (!old) return [whole("added", scenario)];
      if (old === scenario) return [];
      return cutDifferences(old.rows, scenario.rows, period, clockLabel).map(({ kind, text }) => ({
        kind,
        text: `${scenario.name}: ${text}`,
      }));
    }),
    ...before.filter(({ name }) => !kept.has(name)).map((scenario) => whole("removed", scenario)),
  ];
}
