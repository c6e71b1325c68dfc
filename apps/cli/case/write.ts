import type { Problem, Rules, Shifts, Weights } from "#libs/domain/index.ts";
import { Explainer } from "#libs/evaluation/index.ts";
import { explainedAllocationGrid, writeCsv, writeXlsx, type Grid } from "#libs/formats/index.ts";
import { paperModel } from "#libs/solver/index.ts";
import { inChunks, isWorkbookName, saveFile, saveOrPrint } from "../output/files.ts";

/** To standard output without a path. */
export async function saveTable(path: string | undefined, name: string, grid: Grid): Promise<void> {
  await saveOrPrint(path, isWorkbookName(path) ? await writeXlsx([{ name, grid }]) : writeCsv(grid));
}

export async function saveAllocation(
  path: string,
  problem: Problem,
  shifts: Shifts,
  weights: Weights,
  rules: Rules,
): Promise<void> {
  const { requests } = problem;
  const explainer = new Explainer(problem, shifts, weights, rules);
  const reasons = requests.map(({ id }) => {
    const explanation = explainer.explain(id);
    return explanation && { ...explanation, kind: explanation.reasons[0].kind };
  });
  const grid = explainedAllocationGrid(requests, shifts, reasons);
  await saveTable(path, "allocation", grid);
}

export async function saveModel(path: string, problem: Problem, weights: Weights, rules: Rules): Promise<void> {
  if (rules.guidelines)
    throw new Error("The paper's MIP does not hold the guidelines' rules. Give --rules paper with --write-model.");
  if (rules.priorityOrder || rules.fairnessFactor !== undefined) {
    throw new Error("The paper's MIP has no priority classes or fairness limit. Leave those out with --write-model.");
  }
  await saveFile(path, inChunks(paperModel(problem, weights, rules)));
}
