import type { Random } from "#libs/domain/index.ts";
import { IntegralityPenalty } from "../heuristics/integrality-penalty.ts";
import type { Timing } from "../model/types.ts";
import { asFractional, roundedTiming } from "../relaxation/fractional-solution.ts";
import { Relaxation } from "../relaxation/relaxation.ts";
import type { PartWindows } from "./part-windows.ts";
import type { Part } from "./part.ts";

/** The passes before any penalty grows, in which the part leaves its present shifts. */
const RELAXING_PASSES = 30;
const DIVE_PASSES = 200;
const FIRST_ROUNDING_PASS = 0.3 * DIVE_PASSES;
const PASSES_PER_ROUNDING = 10;
/** If no rounding has fitted by its end, a dive goes on for half as long, with its penalties growing this much faster. */
const LATE_SPEED = 4;
/** These are as in a dive of the whole model, but for each pass. */
const PENALTY = 0.8;
const FIRST_INTEGRALITY_PENALTY = 0.025;
const INTEGRALITY_GROWTH = 7 / DIVE_PASSES;
const INTEGRALITY_DECAY = 2 / DIVE_PASSES;
const PENALTY_GROWTH = 8 / DIVE_PASSES;
const PENALTY_DECAY = 0.5 / DIVE_PASSES;
const NONE = new Float64Array(0);

/** Relaxes a part, and dives until a rounding fits. The timing is null if none does. */
export function diveInPart(
  { model, timing: start }: Part,
  pool: PartWindows,
  basePenalty: number,
  random: Random,
): { timing: Timing | null; passes: number } {
  const fractional = asFractional(model, start);
  const multipliers = { windows: pool.multipliers, scenarios: NONE, airlines: NONE };
  const relaxation = new Relaxation(model, 0, multipliers, fractional, random, pool);
  const { lagrangian } = relaxation;
  const integrality = new IntegralityPenalty(
    model,
    relaxation,
    FIRST_INTEGRALITY_PENALTY * Math.sqrt(basePenalty),
    random,
  );
  let pass = -RELAXING_PASSES;
  for (; pass < 1.5 * DIVE_PASSES; pass++) {
    const isLate = pass >= DIVE_PASSES;
    if (pass >= 0) {
      const speed = isLate ? LATE_SPEED : 1;
      integrality.update(speed * INTEGRALITY_GROWTH, isLate ? 0 : INTEGRALITY_DECAY);
      lagrangian.penaliseOverloads(speed * PENALTY_GROWTH, PENALTY_DECAY);
    }
    lagrangian.keepsWindows = isLate;
    relaxation.pass(PENALTY * basePenalty, 1);
    if (pass < FIRST_ROUNDING_PASS || pass % PASSES_PER_ROUNDING !== 0) continue;
    const timing = roundedTiming(model, fractional);
    if (pool.fits(timing)) return { timing, passes: RELAXING_PASSES + pass };
  }
  return { timing: null, passes: RELAXING_PASSES + pass };
}
