import { IssueList, inInput } from "#libs/coordination/platform/index.ts";
import {
  checkCoordinated,
  type DraftForm,
  draftMutations,
  inWindowsForm,
  type WindowsForm,
  windowsOf,
} from "#libs/coordination/drafts/index.ts";
import type { Period, Tx } from "#libs/db/index.ts";
import {
  checkName,
  checkScenarioRow,
  checkScenarioSize,
  type LimitKind,
  type Scenario,
  type ScenarioRow,
} from "#libs/domain/index.ts";

interface ReductionForm extends WindowsForm, Pick<ScenarioRow, "limit" | "limitUnit"> {
  readonly kind?: LimitKind | null;
  readonly windowMinutes?: number | null;
}

interface ScenariosForm extends DraftForm {
  readonly scenarios: readonly { readonly name: string; readonly reductions: readonly ReductionForm[] }[];
}

function rowOf(form: ReductionForm, period: Period): ScenarioRow {
  const { kind, windowMinutes, limit, limitUnit } = form;
  return {
    ...windowsOf(form, period),
    kind: kind ?? undefined,
    windowMinutes: windowMinutes ?? undefined,
    limit,
    limitUnit,
  };
}

function validScenarios(form: ScenariosForm, period: Period): Scenario[] {
  const scenarios = form.scenarios.map(({ name, reductions }) => ({
    name: name.trim(),
    rows: reductions.map((reduction) => rowOf(reduction, period)),
  }));
  const issueList = new IssueList();
  if (!issueList.add(checkScenarioSize(scenarios), inInput(""))) issueList.refuseErrors();
  const names = new Set<string>();
  scenarios.forEach(({ name, rows }, index) => {
    issueList.add(checkName("name", name), inInput(`scenarios.${index}`));
    if (names.has(name)) issueList.error({ field: `scenarios.${index}.name` }, "Another scenario has this name.");
    names.add(name);
    rows.forEach((row, rowIndex) => {
      const locate = inWindowsForm(`scenarios.${index}.reductions.${rowIndex}`);
      if (issueList.add(checkScenarioRow(row, period), locate)) issueList.add(checkCoordinated(row, period), locate);
    });
  });
  issueList.refuseErrors();
  return scenarios;
}

export async function scenariosOfSets(tx: Tx, ids: readonly string[]): Promise<Map<string, Scenario[]>> {
  const found = await tx.scenarioSet.findMany({
    where: { id: { in: [...ids] } },
    select: { id: true, scenarios: true },
  });
  return new Map(found.map(({ id, scenarios }) => [id, scenarios as unknown as Scenario[]]));
}

export const scenarioDrafts = draftMutations({
  kind: "scenarios",
  actions: { save: "saveScenarioDraft", publish: "publishScenarios", discard: "discardScenarioDraft" },
  contentOf: validScenarios,
});
