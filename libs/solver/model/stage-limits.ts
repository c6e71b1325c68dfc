import { limitsOf, type Limits, type Problem } from "#libs/domain/index.ts";

/** A declared limit, and the values that this solve must keep, which a rule may have lowered. */
interface Kept<Declared extends { readonly limits: unknown }> {
  readonly declared: Declared;
  readonly limits: Declared["limits"];
}

export type StageLimits = { readonly [Kind in keyof Limits]: readonly Kept<Limits[Kind][number]>[] };

function kept<Declared extends { readonly limits: unknown }>(declared: Declared): Kept<Declared> {
  return { declared, limits: declared.limits };
}

/** Every limit that is enforced. */
export function declaredLimits(problem: Problem): StageLimits {
  const { windows, stands, quotas } = limitsOf({ ...problem, ...problem.whole });
  return {
    windows: windows.filter(({ measure }) => measure.enforce !== "advisory").map(kept),
    stands: stands.filter(({ measure }) => measure.enforce !== "advisory").map(kept),
    quotas: quotas.filter(({ bands }) => bands[0].measure.enforce !== "advisory").map(kept),
  };
}
