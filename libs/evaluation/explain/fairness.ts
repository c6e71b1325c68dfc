import type { Shifts } from "#libs/domain/index.ts";
import { displacementMinutes } from "../rules/costs.ts";
import { sumOf } from "../sum.ts";
import { airlineFigures, type AirlineFigures } from "../reports/figures.ts";
import type { IndexedProblem } from "../indexed-problem.ts";

/** Tells whether giving requests their own times would push an airline over the fairness limit, or further over. */
export class FairnessCheck {
  readonly #indexed: IndexedProblem;
  readonly #shifts: Shifts;
  readonly #factor: number;
  readonly #airlines: readonly AirlineFigures[];

  constructor(indexed: IndexedProblem, shifts: Shifts, factor: number) {
    this.#indexed = indexed;
    this.#shifts = shifts;
    this.#factor = factor;
    this.#airlines = airlineFigures(indexed.problem, shifts);
  }

  worsensWithout(requests: readonly number[]): boolean {
    const minutesOf = (members: readonly number[]): number =>
      sumOf(members, (member) => displacementMinutes(this.#indexed, member, this.#shifts[member]));
    const totalMinutes = sumOf(this.#airlines, (figures) => figures.displacementMinutes) - minutesOf(requests);
    return this.#airlines.some((figures) => {
      const own = requests.filter((member) => this.#indexed.problem.requests[member].airline === figures.airline);
      const share = (figures.displacementMinutes - minutesOf(own)) / (totalMinutes || 1);
      return share > Math.max(figures.displacementShare, this.#factor * figures.peakRequestShare);
    });
  }
}
