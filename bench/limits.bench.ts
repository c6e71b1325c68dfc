import { join } from "node:path";
import { STEP_MINUTES } from "#libs/domain/index.ts";
import { readCaseFolder } from "#libs/formats/index.ts";
import type { GenerateOptions } from "#libs/simulation/index.ts";
import { generateDeclaration } from "#libs/solver/testing/whole-declaration.ts";
import { EDINBURGH_OPTIONS, edinburghSeasons } from "./solver/edinburgh.ts";
import { measure, type Measured } from "./solver/measure.ts";
import { findCase, printTable, type BenchOptions } from "./support.ts";

type Row = Record<string, string | number>;

const DECLARATION_OPTIONS = { tau: 5, gap: 0.05, timeLimitSeconds: 120 };
const EARLY_SECONDS = 10;
/** With a generated case for when the named one is not to hand. */
const DECLARATIONS: readonly { name: string; like: GenerateOptions }[] = [
  { name: "hub-declaration", like: { series: 400, airports: 1, days: 210, scenarios: 1 } },
  { name: "south-china-declaration", like: { series: 2600 } },
];

function percent(share: number): string {
  return `${(100 * share).toFixed(2)}%`;
}

function effortOf({ gap, seconds, cpuSeconds, peakMegabytes }: Measured): Row {
  return {
    "proven gap": percent(gap),
    s: seconds.toFixed(1),
    "CPU s": cpuSeconds.toFixed(1),
    "peak MB": Math.round(peakMegabytes),
  };
}

async function edinburgh(folder: string, seed: number): Promise<Row[]> {
  const rows: Row[] = [];
  for (const { name, publishedMinutes } of await edinburghSeasons(folder, "yes")) {
    console.error(`Solving ${name}.`);
    const { problem } = await readCaseFolder(join(folder, name));
    const measured = measure(problem, { ...EDINBURGH_OPTIONS, seed });
    const minutes = measured.objective * STEP_MINUTES;
    rows.push({
      ...{ case: name, series: problem.requests.length, "published min": publishedMinutes, "our min": minutes },
      ...{ difference: percent(minutes / publishedMinutes - 1), ...effortOf(measured) },
    });
  }
  return rows;
}

async function declarations(options: BenchOptions, seed: number): Promise<Row[]> {
  const rows: Row[] = [];
  for (const { name, like } of DECLARATIONS) {
    const folder = findCase(options, name);
    const label = folder ? name : `generated, for ${name}`;
    console.error(`Solving ${label}.`);
    const problem = folder ? (await readCaseFolder(folder)).problem : generateDeclaration(like);
    const early = measure(problem, { ...DECLARATION_OPTIONS, seed, timeLimitSeconds: EARLY_SECONDS });
    const measured = measure(problem, { ...DECLARATION_OPTIONS, seed });
    rows.push({
      ...{ case: label, [`objective in ${EARLY_SECONDS} s`]: early.objective, objective: measured.objective },
      ...effortOf(measured),
    });
  }
  return rows;
}

export async function run(options: BenchOptions): Promise<void> {
  const folder = findCase(options, "edinburgh");
  if (!folder) console.error("The Edinburgh benchmark is left out: --cases names no folder that holds edinburgh.");
  for (const seed of options.full ? [1, 2, 3] : [1]) {
    if (folder) printTable(`Edinburgh seasons where terminals bind, seed ${seed}`, await edinburgh(folder, seed));
    printTable(`Whole declarations, to a gap of 5%, seed ${seed}`, await declarations(options, seed));
  }
}
