import type { Shifts } from "#libs/domain/index.ts";
import { displacementMinutes } from "./costs.ts";
import { sumOf } from "./evaluate.ts";
import { airlineFigures, type AirlineFigures } from "./figures.ts";
import type { Network } from "./network.ts";

/** Tells whether giving requests their own times would push an airline over the fairness limit, or further over. */
export class FairnessLedger {
  readonly #network: Network;
  readonly #shifts: Shifts;
  readonly #factor: number;
  readonly #airlines: readonly AirlineFigures[];

  constructor(network: Network, shifts: Shifts, factor: number) {
    this.#network = network;
    this.#shifts = shifts;
    this.#factor = factor;
    this.#airlines = airlineFigures(network.problem, shifts);
  }

  worsensWithout(requests: readonly number[]): boolean {
    const minutesOf = (members: readonly number[]): number =>
      sumOf(members, (member) => displacementMinutes(this.#network, member, this.#shifts[member]));
    const totalMinutes = sumOf(this.#airlines, (figures) => figures.displacementMinutes) - minutesOf(requests);
    return this.#airlines.some((figures) => {
      const own = requests.filter((member) => this.#network.problem.requests[member].airline === figures.airline);
      const share = (figures.displacementMinutes - minutesOf(own)) / (totalMinutes || 1);
      return share > Math.max(figures.displacementShare, this.#factor * figures.peakRequestShare);
    });
  }
}
