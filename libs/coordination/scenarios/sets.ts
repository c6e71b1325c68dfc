import { inInput, IssueList } from "#libs/coordination/platform/index.ts";
import {
  checkWindows,
  defineDrafts,
  type DraftForm,
  type WindowsForm,
  windowsOf,
} from "#libs/coordination/drafts/index.ts";
import type { Period } from "#libs/db/index.ts";
import {
  checkName,
  checkScenarioRow,
  checkScenarioSize,
  type LimitKind,
  type Scenario,
  type ScenarioRow,
} from "#libs/domain/index.ts";
import { readScenarios } from "#libs/formats/index.ts";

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
    rows.forEach((row, at) =>
      checkWindows(issueList, `scenarios.${index}.reductions.${at}`, row, period, checkScenarioRow(row, period)),
    );
  });
  issueList.refuseErrors();
  return scenarios;
}

export const scenarioDrafts = defineDrafts({
  kind: "scenarios",
  actions: { save: "saveScenarioDraft", publish: "publishScenarios", discard: "discardScenarioDraft" },
  contentOf: validScenarios,
  read: readScenarios,
});
