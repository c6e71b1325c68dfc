import { sharedMemory } from "../model/vectors.ts";
import type { Multipliers } from "./multipliers.ts";
import type { Relaxation } from "./relaxation.ts";

/** A pass weighs its number to this power, so the mean rests on about the last sixth of them. */
const WEIGHT_POWER = 5;

/** The multipliers oscillate around the optimum, so their mean proves more than the last of them. */
export class MeanMultipliers {
  private readonly sums: Multipliers;
  private passes = 0;
  private weight = 0;

  constructor(private readonly start: Multipliers) {
    const zeros = (part: keyof Multipliers): Float64Array => new Float64Array(start[part].length);
    this.sums = { windows: zeros("windows"), scenarios: zeros("scenarios"), airlines: zeros("airlines") };
  }

  add({ lagrangian, fairnessPenalty }: Relaxation): void {
    const { windows, scenarios, airlines } = this.sums;
    const { active, steady } = lagrangian;
    const { multiplier } = lagrangian.places;
    const weight = (++this.passes) ** WEIGHT_POWER;
    this.weight += weight;
    for (let place = 0; place < active.count; place++) windows[active.window[place]] += weight * multiplier[place];
    for (let place = 0; place < steady.count; place++) windows[steady.window[place]] += weight * steady.price[place];
    lagrangian.scenarioWeights.forEach((value, scenario) => (scenarios[scenario] += weight * value));
    fairnessPenalty?.multiplier.forEach((value, airline) => (airlines[airline] += weight * value));
  }

  get value(): Multipliers {
    if (this.passes === 0) return this.start;
    const mean = (part: keyof Multipliers): Float64Array => {
      const sums = this.sums[part];
      const values = new Float64Array(sharedMemory(sums.length, Float64Array));
      for (let index = 0; index < values.length; index++) values[index] = sums[index] / this.weight;
      return values;
    };
    return { windows: mean("windows"), scenarios: mean("scenarios"), airlines: mean("airlines") };
  }
}
