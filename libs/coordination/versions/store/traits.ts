// Revisions store what airlines state. Limits read them as a declaration completes them, which happens here alone.
import {
  type CapacityRow,
  type Derivation,
  derivationOf,
  isRunway,
  type TraitRules,
  type TraitSource,
  type Uncounted,
  uncountedCheck,
  withoutDerived,
} from "#libs/domain/index.ts";
import { canonicalAirport, countryOfAirport } from "#libs/formats/index.ts";
import { memoised } from "./cache.ts";

export interface DeclaredTraits extends Derivation {
  /** Whether it has any limit but the runway's. */
  readonly areRead: boolean;
  /** The request as this declaration's limits read it. Runway limits read nothing, so under those it stays as stated. */
  counted<Request extends TraitSource>(request: Request): Request;
  /** What keeps a limit from counting a request, once it is completed. */
  uncounted(request: TraitSource): Uncounted[];
}

function declaredTraits(rules: TraitRules): DeclaredTraits {
  const derivation = derivationOf(rules, { canonicalAirport, countryOfAirport });
  const check = uncountedCheck(rules);
  const areRead = ![...rules.capacities, ...(rules.quotas ?? [])].every(isRunway);
  // Snapshots and versions go on sharing their requests.
  const counted = areRead ? memoised<TraitSource, TraitSource>(derivation.complete) : withoutDerived;
  return {
    ...derivation,
    areRead,
    counted: counted as DeclaredTraits["counted"],
    uncounted: (request) => (areRead ? check(derivation.complete(request)) : []),
  };
}

const known = new WeakMap<readonly CapacityRow[], Omit<TraitRules, "capacities"> & { traits: DeclaredTraits }>();

/** For what `loadLimits` gives, or a problem that was made from that. */
export function traitsUnder({ capacities, quotas, traitTables }: TraitRules): DeclaredTraits {
  const kept = known.get(capacities);
  if (kept && kept.quotas === quotas && kept.traitTables === traitTables) return kept.traits;
  const traits = declaredTraits({ capacities, quotas, traitTables });
  known.set(capacities, { quotas, traitTables, traits });
  return traits;
}

/** Revisions or slots as these limits read them, whichever read them before. Where none changes, it is the same list. */
export function countedUnder<Item extends { readonly request: TraitSource }>(
  rules: TraitRules,
  items: readonly Item[],
): readonly Item[] {
  const { counted } = traitsUnder(rules);
  const next = items.map((item) => {
    const request = counted(item.request);
    return request === item.request ? item : { ...item, request };
  });
  return next.every((item, at) => item === items[at]) ? items : next;
}
