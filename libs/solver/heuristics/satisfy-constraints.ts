import { tiesOf } from "../model/costs.ts";
import { REJECTED, type Model, type Tie, type Timing } from "../model/types.ts";

const { floor, max, min } = Math;

/** Moves nodes one way only, `direction` 1 for later, until every tie holds. */
function pushApart(ties: readonly Tie[], shifts: Int32Array, first: number, direction: number): Int32Array {
  const further = direction > 0 ? max : min;
  for (let hasMoved = true; hasMoved;) {
    hasMoved = false;
    for (const tie of ties) {
      const [from, to] = [shifts[tie.from - first], shifts[tie.to - first]];
      shifts[tie.to - first] = further(to, from + (direction > 0 ? tie.least : tie.most));
      shifts[tie.from - first] = further(from, to - (direction > 0 ? tie.most : tie.least));
      hasMoved ||= shifts[tie.from - first] !== from || shifts[tie.to - first] !== to;
    }
  }
  return shifts;
}

/**
 * Changes a chain's shifts little, so that they keep its ranges and ties: halfway between mending every tie by moving
 * later, and by moving earlier. The ranges agree with the ties, so neither leaves them. A rejection becomes the wish.
 */
export function mendTies(model: Model, chain: number, timing: Timing): void {
  const { chains, nodes } = model;
  if (!chains.isOpen[chain]) return;
  const first = chains.firstNode[chain];
  const shifts = timing
    .subarray(first, chains.firstNode[chain + 1])
    .map((shift, place) =>
      max(nodes.earliest[first + place], min(nodes.latest[first + place], shift === REJECTED ? 0 : shift)),
    );
  const ties = tiesOf(model, chain);
  const [later, earlier] = [1, -1].map((direction) => pushApart(ties, shifts.slice(), first, direction));
  later.forEach((shift, place) => (timing[first + place] = floor((shift + earlier[place]) / 2)));
}
