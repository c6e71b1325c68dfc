import type { Breakpoints } from "./types.ts";

interface Reduction {
  readonly scenario: number;
  readonly limit: number;
}

/** A list of reductions, as a node of a trie, so that windows with the same ones end at the same node. */
export class ReductionList {
  readonly lowestLimit: number;
  /** By declared limit, the first of the breakpoints that were written for this list. */
  readonly written = new Map<number, number>();
  private readonly children = new Map<number, ReductionList>();

  constructor(
    private readonly parent: ReductionList | null = null,
    private readonly last: Reduction | null = null,
  ) {
    this.lowestLimit = parent && last ? Math.min(parent.lowestLimit, last.limit) : Infinity;
  }

  with(scenario: number, limit: number): ReductionList {
    const key = limit * 2 ** 20 + scenario;
    let list = this.children.get(key);
    if (!list) this.children.set(key, (list = new ReductionList(this, { scenario, limit })));
    return list;
  }

  reductions(): Reduction[] {
    const reductions: Reduction[] = [];
    for (let { last, parent } = this as ReductionList; last && parent; { last, parent } = parent) reductions.push(last);
    return reductions.sort((a, b) => a.limit - b.limit || a.scenario - b.scenario);
  }
}

export class BreakpointWriter {
  private readonly limit: number[] = [];
  private readonly firstReduction: number[] = [];
  private readonly reductionScenario: number[] = [];
  private readonly reductionMultiplicity: number[] = [];

  /** The first breakpoint of a window with these reductions and this declared limit. */
  breakpointsFor(list: ReductionList, declaredLimit: number): number {
    const known = list.written.get(declaredLimit);
    if (known !== undefined) return known;
    const first = this.limit.length;
    let previous: Reduction | undefined;
    for (const each of list.reductions()) {
      if (each.limit !== previous?.limit) this.addBreakpoint(each.limit);
      if (each.limit === previous?.limit && each.scenario === previous.scenario) {
        this.reductionMultiplicity[this.reductionMultiplicity.length - 1]++;
      } else {
        this.reductionScenario.push(each.scenario);
        this.reductionMultiplicity.push(1);
      }
      previous = each;
    }
    this.addBreakpoint(declaredLimit);
    list.written.set(declaredLimit, first);
    return first;
  }

  finish(): Breakpoints {
    return {
      count: this.limit.length,
      limit: Int32Array.from(this.limit),
      firstReduction: Int32Array.from([...this.firstReduction, this.reductionScenario.length]),
      reductionScenario: Int32Array.from(this.reductionScenario),
      reductionMultiplicity: Int32Array.from(this.reductionMultiplicity),
    };
  }

  private addBreakpoint(limit: number): void {
    this.limit.push(limit);
    this.firstReduction.push(this.reductionScenario.length);
  }
}
