import type { Levels } from "./types.ts";

interface Cut {
  readonly scenario: number;
  readonly limit: number;
}

/** A list of cuts, as a node of a trie, so that windows with the same cuts end at the same node. */
export class CutList {
  readonly lowestLimit: number;
  /** By declared limit, the first of the levels that were written for this list. */
  readonly written = new Map<number, number>();
  private readonly longer = new Map<number, CutList>();

  constructor(
    private readonly shorter: CutList | null = null,
    private readonly last: Cut | null = null,
  ) {
    this.lowestLimit = shorter && last ? Math.min(shorter.lowestLimit, last.limit) : Infinity;
  }

  with(scenario: number, limit: number): CutList {
    const key = limit * 2 ** 20 + scenario;
    let list = this.longer.get(key);
    if (!list) this.longer.set(key, (list = new CutList(this, { scenario, limit })));
    return list;
  }

  cuts(): Cut[] {
    const cuts: Cut[] = [];
    for (let { last, shorter } = this as CutList; last && shorter; { last, shorter } = shorter) cuts.push(last);
    return cuts.sort((a, b) => a.limit - b.limit || a.scenario - b.scenario);
  }
}

export class LevelWriter {
  private readonly limit: number[] = [];
  private readonly firstCut: number[] = [];
  private readonly cutScenario: number[] = [];
  private readonly cutMultiplicity: number[] = [];

  /** The first level of a window with these cuts and this declared limit. */
  levelsFor(list: CutList, declaredLimit: number): number {
    const known = list.written.get(declaredLimit);
    if (known !== undefined) return known;
    const first = this.limit.length;
    let previous: Cut | undefined;
    for (const cut of list.cuts()) {
      if (cut.limit !== previous?.limit) this.openLevel(cut.limit);
      if (cut.limit === previous?.limit && cut.scenario === previous.scenario) {
        this.cutMultiplicity[this.cutMultiplicity.length - 1]++;
      } else {
        this.cutScenario.push(cut.scenario);
        this.cutMultiplicity.push(1);
      }
      previous = cut;
    }
    this.openLevel(declaredLimit);
    list.written.set(declaredLimit, first);
    return first;
  }

  finish(): Levels {
    return {
      count: this.limit.length,
      limit: Int32Array.from(this.limit),
      firstCut: Int32Array.from([...this.firstCut, this.cutScenario.length]),
      cutScenario: Int32Array.from(this.cutScenario),
      cutMultiplicity: Int32Array.from(this.cutMultiplicity),
    };
  }

  private openLevel(limit: number): void {
    this.limit.push(limit);
    this.firstCut.push(this.cutScenario.length);
  }
}
