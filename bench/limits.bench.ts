import { readFile } from "node:fs/promises";
import { join } from "node:path";
import { STEP_MINUTES } from "#libs/domain/index.ts";
import { readCaseFolder } from "#libs/formats/index.ts";
import type { GenerateOptions } from "#libs/simulation/index.ts";
import { generateDeclaration } from "#libs/solver/testing/whole-declaration.ts";
import { measure, type Measured } from "./solver/measure.ts";
import { findCase, printTable, type BenchOptions } from "./support.ts";

type Row = Record<string, string | number>;

/** The benchmark rejects nothing, and has no weather. */
const EDINBURGH_OPTIONS = { tau: 0, rejectionCost: 1000, gap: 0, timeLimitSeconds: 60 };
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

/** The seasons of published.csv in which a passenger limit binds. */
async function terminalSeasons(folder: string): Promise<{ name: string; publishedMinutes: number }[]> {
  const lines = (await readFile(join(folder, "published.csv"), "utf8")).trim().split(/\r?\n/);
  const [header, ...rows] = lines.map((line) => line.split(","));
  const field = (row: string[], name: string): string => row[header.indexOf(name)];
  return rows
    .filter((row) => field(row, "terminal_binds") === "yes")
    .map((row) => ({ name: field(row, "case"), publishedMinutes: Number(field(row, "published_minutes")) }));
}

async function edinburgh(folder: string, seed: number): Promise<Row[]> {
  const rows: Row[] = [];
  for (const { name, publishedMinutes } of await terminalSeasons(folder)) {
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
