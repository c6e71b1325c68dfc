import { limitsOf, type Measure, type Problem, type Quota, type StandFamily } from "#libs/domain/index.ts";
import { IndexedFamily } from "./families.ts";

export interface IndexedLimits {
  readonly windows: readonly IndexedFamily[];
  readonly stands: readonly StandFamily[];
  readonly quotas: readonly Quota[];
}

type Enforced = Readonly<Record<"hard" | "advisory", IndexedLimits>>;

function indexLimits(problem: Problem): Enforced {
  const { firstDate, lastDate, scenarios } = problem;
  const { windows, stands, quotas } = limitsOf({ ...problem, ...problem.whole });
  const those = (isAdvisory: boolean): IndexedLimits => {
    const isWanted = ({ measure }: { measure: Measure }): boolean => (measure.enforce === "advisory") === isAdvisory;
    return {
      windows: windows.filter(isWanted).map((family) => new IndexedFamily({ firstDate, lastDate, scenarios }, family)),
      stands: stands.filter(isWanted),
      quotas: quotas.filter(({ bands }) => isWanted(bands[0])),
    };
  };
  return { hard: those(false), advisory: those(true) };
}

interface CacheNode {
  readonly next: WeakMap<object, CacheNode>;
  readonly byDates: Map<string, Enforced>;
}

const newNode = (): CacheNode => ({ next: new WeakMap(), byDates: new Map() });
const cache = newNode();
const NO_QUOTAS = {};

export function protectsHistorics({ capacities, quotas = [] }: Problem): boolean {
  const isNewOnly = ({ enforce }: Measure): boolean => enforce === "new_only";
  return capacities.some(isNewOnly) || quotas.some(isNewOnly);
}

/**
 * The limits that bind, `new_only` ones included, or else the advisory ones. Problems that differ only in their
 * requests, as a period's versions do, share them unless historics raise one.
 */
export function limitsFor(problem: Problem, enforce: keyof Enforced = "hard"): IndexedLimits {
  const { firstDate, lastDate, capacities, quotas, scenarios } = problem;
  const { requests, links } = problem.whole ?? problem;
  const keys = [capacities, quotas?.length ? quotas : NO_QUOTAS, scenarios];
  const { byDates } = [...keys, ...(protectsHistorics(problem) ? [requests, links] : [])].reduce<CacheNode>(
    ({ next }, key) => {
      const node = next.get(key) ?? newNode();
      next.set(key, node);
      return node;
    },
    cache,
  );
  const limits = byDates.get(firstDate + lastDate) ?? indexLimits(problem);
  byDates.set(firstDate + lastDate, limits);
  return limits[enforce];
}

/** The only windows that weather lowers, and that have conflicts and delays. */
export function runwayFamilies(problem: Problem): IndexedFamily[] {
  return limitsFor(problem).windows.filter(({ isRunway }) => isRunway);
}
