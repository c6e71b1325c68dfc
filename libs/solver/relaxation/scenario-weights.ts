import { largest } from "./multipliers.ts";

/** Moves the values to the nearest that are not negative and sum to 1. */
function projectOntoSimplex(values: Float64Array): void {
  const falling = values.toSorted().reverse();
  let [sum, cut] = [0, 0];
  for (let count = 1; count <= falling.length; count++) {
    sum += falling[count - 1];
    if (falling[count - 1] > (sum - 1) / count) cut = (sum - 1) / count;
  }
  for (let index = 0; index < values.length; index++) values[index] = Math.max(0, values[index] - cut);
}

/** Shifts weight toward the scenarios with the most conflicts, until those that carry weight are equally bad. */
export class ScenarioBalance {
  step = 0.05;
  private lastChange: Float64Array;

  constructor(private readonly weights: Float64Array) {
    this.lastChange = new Float64Array(weights.length);
  }

  update(conflicts: Float64Array): void {
    const { weights } = this;
    const worst = largest(conflicts);
    if (worst === 0) return;
    const before = weights.slice();
    conflicts.forEach((count, scenario) => (weights[scenario] += (this.step * count) / worst));
    projectOntoSimplex(weights);
    const change = weights.map((weight, scenario) => weight - before[scenario]);
    // The step grows while the weights keep their direction, and shrinks once they swing to and fro.
    const agreement =
      dot(change, this.lastChange) / Math.sqrt(dot(change, change) * dot(this.lastChange, this.lastChange));
    if (agreement < 0) this.step *= 0.7;
    else if (agreement > 0.7) this.step = Math.min(0.5, this.step * 1.1);
    this.lastChange = change;
  }
}

function dot(one: Float64Array, other: Float64Array): number {
  return one.reduce((sum, value, index) => sum + value * other[index], 0);
}
