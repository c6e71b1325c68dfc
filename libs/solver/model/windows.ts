import { limitFamilies, STEP_MINUTES, type LimitFamily, type Problem, type Scenario } from "#libs/domain/index.ts";
import { BreakpointWriter, ReductionList } from "./breakpoints.ts";
import { firstDuplicates } from "./duplicate-windows.ts";
import { maxLoads } from "./loads.ts";
import type { TimeRange } from "./network.ts";
import type { Breakpoints, Family, Windows } from "./types.ts";

/** A declared family, and the limits that this solve must keep, which a rule may have lowered. */
export interface FamilyLimits {
  readonly declared: LimitFamily;
  readonly limits: Float32Array;
}

export function declaredLimits(problem: Problem): FamilyLimits[] {
  return limitFamilies(problem).map((declared) => ({ declared, limits: declared.limits }));
}

type Columns = Record<Exclude<keyof Windows, "count">, number[]>;

/** Presolve: merges each family's duplicate windows, drops those that cannot bind, and numbers the rest. */
export class WindowWriter {
  private readonly noReductions = new ReductionList();
  private readonly breakpoints = new BreakpointWriter();
  private readonly columns: Columns = {
    startStep: [],
    firstCell: [],
    lengthSteps: [],
    isTotal: [],
    multiplicity: [],
    limit: [],
    firstBreakpoint: [],
  };

  add(family: FamilyLimits, stream: number, ranges: readonly TimeRange[], scenarios: readonly Scenario[]): Family {
    const { airport, kind, windowMinutes, rule } = family.declared;
    const [lengthSteps, horizon] = [windowMinutes / STEP_MINUTES, family.limits.length];
    const firstOf = firstDuplicates(family.limits, rule, ranges);
    const maxLoad = maxLoads(ranges, rule, horizon);
    const limits = family.limits.slice();
    firstOf.forEach((first, start) => {
      if (first >= 0 && limits[start] < limits[first]) limits[first] = limits[start];
    });
    const reductions = new Array<ReductionList>(horizon).fill(this.noReductions);
    scenarios.forEach((scenario, index) => {
      family.declared.reducedBy(scenario).forEach((limit, start) => {
        const first = firstOf[start];
        if (limit < limits[first] && limit < maxLoad[first]) reductions[first] = reductions[first].with(index, limit);
      });
    });

    const { columns } = this;
    const windowAt = new Int32Array(horizon).fill(-1);
    firstOf.forEach((first, start) => {
      if (first < 0 || maxLoad[first] <= Math.min(limits[first], reductions[first].lowestLimit)) return;
      if (first < start) return void columns.multiplicity[(windowAt[start] = windowAt[first])]++;
      const limit = Math.min(limits[start], 2 ** 30);
      windowAt[start] = columns.limit.length;
      columns.startStep.push(start);
      columns.firstCell.push(stream * horizon + start);
      columns.lengthSteps.push(Math.min(rule.endOf(start), horizon) - start);
      columns.isTotal.push(Number(kind === "total"));
      columns.multiplicity.push(1);
      columns.limit.push(limit);
      columns.firstBreakpoint.push(this.breakpoints.breakpointsFor(reductions[start], limit));
    });
    return { airport, kind, lengthSteps, windowAt };
  }

  finish(): { windows: Windows; breakpoints: Breakpoints } {
    const { columns } = this;
    const windows: Windows = {
      count: columns.limit.length,
      startStep: new Int32Array(columns.startStep),
      firstCell: new Int32Array(columns.firstCell),
      lengthSteps: new Int32Array(columns.lengthSteps),
      isTotal: new Uint8Array(columns.isTotal),
      multiplicity: new Int32Array(columns.multiplicity),
      limit: new Int32Array(columns.limit),
      firstBreakpoint: new Int32Array(columns.firstBreakpoint),
    };
    return { windows, breakpoints: this.breakpoints.finish() };
  }
}
