import type { Problem } from "#libs/domain/index.ts";
import type { FullWindow } from "../load/limit-load.ts";
import type { Occupancy } from "../occupancy.ts";
import type { Proposal } from "../occupancy/proposal.ts";

/** The conflicts that some times would add in bad weather. */
export interface WeatherCause {
  readonly scenario: string;
  readonly addedConflicts: number;
  readonly isWorstCase: boolean;
  /** With the scenario's limits. */
  readonly windows: readonly FullWindow[];
  /** Which of the proposed requests those windows are over. */
  readonly position: number;
}

/** Holds proposals that fit declared capacity against an allocation's scenarios. */
export class WeatherCheck {
  readonly #problem: Problem;
  readonly #occupancy: Occupancy;
  #conflicts?: readonly number[];

  constructor(problem: Problem, occupancy: Occupancy) {
    this.#problem = problem;
    this.#occupancy = occupancy;
  }

  /**
   * The worst of the scenarios to which the proposal would add conflicts. A solve leaves several scenarios equally
   * bad, and one later change can part them, so a move may guard against one that is not the very worst.
   */
  causeAgainst(proposal: Proposal): WeatherCause | null {
    const before = (this.#conflicts ??= this.#occupancy.conflicts());
    const added = this.#occupancy.addedConflicts(proposal);
    const after = before.map((conflicts, scenario) => (added[scenario] > 0 ? conflicts + added[scenario] : -1));
    const worst = after.indexOf(Math.max(...after));
    if (worst < 0 || after[worst] < 0) return null;
    const isWorstCase = after[worst] > Math.max(...before);
    const addedConflicts = isWorstCase ? after[worst] - Math.max(...before) : added[worst];
    const windows = this.#occupancy.fullWindows(proposal, worst).map((list) => list.filter(({ measure }) => !measure));
    const position = windows.findIndex((list) => list.length > 0);
    const scenario = this.#problem.scenarios[worst].name;
    return { scenario, addedConflicts, isWorstCase, windows: windows[position], position };
  }
}
