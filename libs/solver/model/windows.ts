import { reducedLimits, STEP_MINUTES, type Problem, type Scenario, type WindowFamily } from "#libs/domain/index.ts";
import { foldFamily, type Reach } from "./duplicate-windows.ts";
import { CutList, LevelWriter } from "./breakpoints.ts";
import type { Family, Levels, Windows } from "./types.ts";

/** A declared family, and the limits that this solve must keep, which a rule may have lowered. */
export interface FamilyLimits {
  readonly declared: WindowFamily;
  readonly limits: Float32Array;
}

const COLUMNS = ["startStep", "firstCell", "lengthSteps", "isTotal", "multiplicity", "limit", "firstLevel"] as const;

/** Folds one family after another into a single numbered list of the windows that can bind. */
export class WindowWriter {
  private readonly noCuts = new CutList();
  private readonly levels = new LevelWriter();
  private readonly columns = Object.fromEntries(COLUMNS.map((name) => [name, [] as number[]])) as Record<
    (typeof COLUMNS)[number],
    number[]
  >;

  constructor(private readonly problem: Problem) {}

  get count(): number {
    return this.columns.limit.length;
  }

  /** `scenarios` need hold only the rows of this family's airport. */
  add(family: FamilyLimits, lane: number, reaches: readonly Reach[], scenarios: readonly Scenario[]): Family {
    const { airport, kind, windowMinutes } = family.declared;
    const [lengthSteps, horizon] = [windowMinutes / STEP_MINUTES, family.limits.length];
    const { twinOf, mostLoad } = foldFamily(family.limits, lengthSteps, reaches);
    const limits = family.limits.slice();
    twinOf.forEach((twin, start) => {
      if (twin >= 0 && limits[start] < limits[twin]) limits[twin] = limits[start];
    });
    const cutLists = new Array<CutList>(horizon).fill(this.noCuts);
    scenarios.forEach((scenario, index) => {
      reducedLimits(this.problem, family.declared, scenario).forEach((limit, start) => {
        const twin = twinOf[start];
        if (limit < limits[twin] && limit < mostLoad[twin]) cutLists[twin] = cutLists[twin].with(index, limit);
      });
    });

    const { columns } = this;
    const windowAt = new Int32Array(horizon).fill(-1);
    twinOf.forEach((twin, start) => {
      if (twin < 0 || mostLoad[twin] <= Math.min(limits[twin], cutLists[twin].lowestLimit)) return;
      if (twin < start) return void columns.multiplicity[(windowAt[start] = windowAt[twin])]++;
      const limit = Math.min(limits[start], 2 ** 30);
      windowAt[start] = this.count;
      columns.startStep.push(start);
      columns.firstCell.push(lane * horizon + start);
      columns.lengthSteps.push(Math.min(lengthSteps, horizon - start));
      columns.isTotal.push(Number(kind === "total"));
      columns.multiplicity.push(1);
      columns.limit.push(limit);
      columns.firstLevel.push(this.levels.levelsFor(cutLists[start], limit));
    });
    return { airport, kind, lengthSteps, windowAt };
  }

  finish(): { windows: Windows; levels: Levels } {
    const { columns } = this;
    const windows: Windows = {
      count: this.count,
      startStep: new Int32Array(columns.startStep),
      firstCell: new Int32Array(columns.firstCell),
      lengthSteps: new Int32Array(columns.lengthSteps),
      isTotal: new Uint8Array(columns.isTotal),
      multiplicity: new Int32Array(columns.multiplicity),
      limit: new Int32Array(columns.limit),
      firstLevel: new Int32Array(columns.firstLevel),
    };
    return { windows, levels: this.levels.finish() };
  }
}
