import { worstCase } from "../model/conflicts.ts";
import { dot } from "../model/vectors.ts";

/** The worst scenarios of a season differ by under 1%, so a step must be able to grow large. */
const MAX_STEP = 10;

/** Moves the values to the nearest that are not negative and sum to 1. */
export function projectOntoSimplex(values: Float64Array): void {
  const falling = values.toSorted().reverse();
  let [sum, threshold] = [0, 0];
  for (let count = 1; count <= falling.length; count++) {
    sum += falling[count - 1];
    if (falling[count - 1] > (sum - 1) / count) threshold = (sum - 1) / count;
  }
  for (let index = 0; index < values.length; index++) values[index] = Math.max(0, values[index] - threshold);
}

/** Projected gradient ascent: weight moves to the worst scenarios, until those that carry any are equally bad. */
export class ScenarioWeightAscent {
  private step = 0.05;
  private lastChange: Float64Array;

  constructor(private readonly weights: Float64Array) {
    this.lastChange = new Float64Array(weights.length);
  }

  update(conflicts: Float64Array): void {
    const { weights } = this;
    const worst = worstCase(conflicts);
    if (worst === 0) return;
    const before = weights.slice();
    conflicts.forEach((count, scenario) => (weights[scenario] += (this.step * count) / worst));
    projectOntoSimplex(weights);
    const change = weights.map((weight, scenario) => weight - before[scenario]);
    // The step grows while the weights keep their direction, and shrinks once they swing to and fro.
    const cosine =
      dot(change, this.lastChange) / Math.sqrt(dot(change, change) * dot(this.lastChange, this.lastChange));
    if (cosine < 0) this.step *= 0.7;
    else if (cosine > 0.7) this.step = Math.min(MAX_STEP, this.step * 1.3);
    this.lastChange = change;
  }
}
