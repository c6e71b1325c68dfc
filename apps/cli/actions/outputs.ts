import { formatTime, type Problem, type Rules, type Shifts, type Weights } from "#libs/domain/index.ts";
import { Explainer, type Alternative } from "#libs/evaluation/index.ts";
import { allocationGrid, writeCsv, writeXlsx, type Grid } from "#libs/formats/index.ts";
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
  const explanations = requests.map(({ id }) => explainer.explain(id));
  const timeOf = (alternative?: Alternative | null): string | null =>
    alternative ? formatTime(alternative.timeMinutes) : null;
  const grid = allocationGrid(requests, shifts, {
    airline: (index) => requests[index].airline,
    flight: (index) => requests[index].flight,
    airport: (index) => requests[index].airport,
    kind: (index) => requests[index].kind,
    requested_time: (index) => formatTime(requests[index].timeMinutes),
    nearest_earlier: (index) => timeOf(explanations[index]?.earlier),
    nearest_later: (index) => timeOf(explanations[index]?.later),
    reason: (index) => explanations[index]?.reasons[0].kind,
    explanation: (index) => explanations[index]?.summary,
  });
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
