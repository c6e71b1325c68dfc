import type { Problem } from "#libs/domain/index.ts";
import { readCaseFolder } from "#libs/formats/index.ts";
import { generateProblem } from "#libs/simulation/index.ts";
import { findCase, type BenchOptions } from "../support.ts";

/** A case at the paper's three airports: real flights where they are to hand, and otherwise generated ones. */
export async function paperCase(options: BenchOptions): Promise<{ name: string; problem: Problem }> {
  const folder = findCase(options, "south-china");
  if (!folder) return { name: "the generated case", problem: generateProblem() };
  return { name: "south-china", problem: (await readCaseFolder(folder)).problem };
}
