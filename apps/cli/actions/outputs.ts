import type { Problem, Rules, Shifts, Weights } from "#libs/domain/index.ts";
import { Explainer } from "#libs/evaluation/index.ts";
import { explainedAllocationGrid, writeCsv, writeXlsx, type Grid } from "#libs/formats/index.ts";
import { paperModel } from "#libs/solver/index.ts";
import { isWorkbookName, saveFile, saveOrPrint } from "../files.ts";

const CHARACTERS_PER_WRITE = 1 << 20;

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

function* inLargePieces(pieces: Iterable<string>): Generator<string> {
  let text = "";
  for (const piece of pieces) {
    text += piece;
    if (text.length < CHARACTERS_PER_WRITE) continue;
    yield text;
    text = "";
  }
  yield text;
}

export async function saveModel(path: string, problem: Problem, weights: Weights, rules: Rules): Promise<void> {
  if (rules.priorityOrder || rules.fairnessFactor !== undefined) {
    throw new Error("The paper's MIP has no priority classes or fairness limit. Leave those out with --write-model.");
  }
  await saveFile(path, inLargePieces(paperModel(problem, weights, rules)));
}
