import { constraintsOf } from "../model/costs.ts";
import { REJECTED, type DifferenceConstraint, type Model, type Timing } from "../model/types.ts";

const { floor, max, min } = Math;

/** Moves nodes one way only, `direction` 1 for later, until every constraint holds. */
function propagate(
  constraints: readonly DifferenceConstraint[],
  shifts: Int32Array,
  first: number,
  direction: number,
): Int32Array {
  const further = direction > 0 ? max : min;
  for (let hasMoved = true; hasMoved;) {
    hasMoved = false;
    for (const edge of constraints) {
      const [from, to] = [shifts[edge.from - first], shifts[edge.to - first]];
      shifts[edge.to - first] = further(to, from + (direction > 0 ? edge.lower : edge.upper));
      shifts[edge.from - first] = further(from, to - (direction > 0 ? edge.upper : edge.lower));
      hasMoved ||= shifts[edge.from - first] !== from || shifts[edge.to - first] !== to;
    }
  }
  return shifts;
}

/**
 * Changes a chain's shifts little, so that they keep its ranges and constraints: halfway between moving only later
 * and only earlier. The ranges agree with the constraints, so neither leaves them. A rejection counts as a shift of 0.
 */
export function satisfyConstraints(model: Model, chain: number, timing: Timing): void {
  const { chains, nodes } = model;
  if (!chains.hasTiming[chain]) return;
  const first = chains.firstNode[chain];
  const shifts = timing
    .subarray(first, chains.firstNode[chain + 1])
    .map((shift, place) =>
      max(nodes.earliest[first + place], min(nodes.latest[first + place], shift === REJECTED ? 0 : shift)),
    );
  const constraints = constraintsOf(model, chain);
  const [later, earlier] = [1, -1].map((direction) => propagate(constraints, shifts.slice(), first, direction));
  later.forEach((shift, place) => (timing[first + place] = floor((shift + earlier[place]) / 2)));
}
