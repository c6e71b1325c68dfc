import loadHighs, { type Highs } from "highs";

let loading: Promise<Highs> | undefined;

/** HiGHS, loaded once in each thread and only when a solve needs it. */
export function highsRuntime(): Promise<Highs> {
  return (loading ??= loadHighs());
}

const SPARSIFY_RULE = 1 << 14;
const ENUMERATION_RULE = 1 << 16;
/** For a MIP that proves something. With these two of its rules, the presolve of HiGHS 1.15 has cut off an optimum, and so proven a false bound. */
export const SOUND_PRESOLVE = { presolve_rule_off: SPARSIFY_RULE | ENUMERATION_RULE };
