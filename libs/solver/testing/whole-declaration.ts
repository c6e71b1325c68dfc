import { EVERY_DAY, type CapacityRow, type Problem, type QuotaRow } from "#libs/domain/index.ts";
import { asRequested, limitBreaches } from "#libs/evaluation/index.ts";
import { generateProblem, type GenerateOptions } from "#libs/simulation/index.ts";

/** A generated case whose airports also limit passengers, stands and night movements, to a share of the requested peak. */
export function generateDeclaration(options: GenerateOptions, shareOfPeak = 0.85): Problem {
  const problem = generateProblem(options);
  const { firstDate, lastDate } = problem;
  const limitFor = (alone: Pick<Problem, "capacities" | "quotas">): number => {
    const [breach] = limitBreaches({ ...problem, ...alone }, asRequested(problem));
    return Math.ceil(shareOfPeak * (breach?.worst.load ?? 0));
  };
  const [capacities, quotas]: [CapacityRow[], QuotaRow[]] = [[...problem.capacities], []];
  for (const airport of new Set(problem.capacities.map((row) => row.airport))) {
    const always = { airport, firstDate, lastDate, days: EVERY_DAY, limit: 0 };
    const terminal = { ...always, counts: "passengers", windowMinutes: 60, stepMinutes: 15 } as const;
    const rows: CapacityRow[] = [
      { ...terminal, kind: "arrival", fromMinutes: 0, toMinutes: 1425 },
      { ...terminal, kind: "departure", fromMinutes: 0, toMinutes: 1425 },
      { ...always, counts: "stands", kind: "total", windowMinutes: 5, stepMinutes: 5, fromMinutes: 0, toMinutes: 1435 },
    ];
    const band = { fromMinutes: 1380, toMinutes: 355 };
    const night: QuotaRow = { ...always, ...band, name: `${airport} night`, kind: "total", per: "week" };
    capacities.push(...rows.map((row) => ({ ...row, limit: limitFor({ capacities: [row] }) })));
    quotas.push({ ...night, limit: limitFor({ capacities: [], quotas: [night] }) });
  }
  return { ...problem, capacities, quotas };
}
