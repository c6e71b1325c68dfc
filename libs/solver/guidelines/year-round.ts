import { addToGroup, groupBy, STEP_MINUTES, type Shifts } from "#libs/domain/index.ts";
import { brokenShiftRule, Occupancy } from "#libs/evaluation/index.ts";
import { type Admission, fixing, type PartialAllocation, requestsOfClass } from "../admission/admission.ts";
import { placeWhereRoom } from "../admission/greedy-placement.ts";
import { lastResortCost } from "../admission/partial-stage.ts";

/** Requests that get their times together: a chain, with the other series of its flights. */
type Unit = readonly number[];

function unitsOf({ chainOf, sameTimeAs }: Admission): Unit[] {
  const left = new Set(chainOf.keys());
  const units: Unit[] = [];
  for (const first of left) {
    const unit = new Set([first]);
    for (const request of unit) {
      left.delete(request);
      for (const other of [...chainOf[request], ...(sameTimeAs.get(request) ?? [])]) unit.add(other);
    }
    units.push([...unit]);
  }
  return units;
}

/** Units that ask for the same times and dates in the same class, and at the same costs, each in one order. */
function tiedUnits(admission: Admission): Unit[][] {
  const { whole, settings, sameTimeAs } = admission;
  const { requests } = whole.network.problem;
  const { pins = [], held = [], replan } = settings.rules;
  const promised = new Set([...pins, ...held, ...(replan?.published ?? [])].map(({ requestId }) => requestId));
  const wishes = requests.map((request, at) => {
    const { airport, kind, timeMinutes, priorityClass = "other" } = request;
    const { stepCost, rejectionCost } = whole.domains[at];
    const days = whole.network.days[at];
    // A series repeats, so these fix all its dates.
    const dates = [days.length, ...days.slice(0, 8)];
    return [airport, kind, timeMinutes, priorityClass, stepCost, rejectionCost, ...dates].join();
  });
  const linksAt = requests.map((): string[] => []);
  for (const { from, to, stepCost } of whole.network.constraints) linksAt[from].push(`${wishes[to]} ${stepCost}`);
  const keyOf = (request: number): string =>
    [wishes[request], sameTimeAs.get(request)?.length, ...linksAt[request].sort()].join(" ");
  const tied = new Map<string, Unit[]>();
  for (const unit of unitsOf(admission)) {
    if (unit.some((request) => promised.has(requests[request].id))) continue;
    const keyed = unit.map((request) => ({ request, key: keyOf(request) })).sort((a, b) => (a.key < b.key ? -1 : 1));
    if (new Set(unit.map((request) => wishes[request])).size < unit.length) continue;
    addToGroup(
      tied,
      keyed.map(({ key }) => key).join(";"),
      keyed.map(({ request }) => request),
    );
  }
  return [...tied.values()];
}

/**
 * Lets a year-round service change places with one that asked for the same and fared better, where both then keep every
 * rule. The objective and the runway's loads stay as they were.
 */
function breakTies(admission: Admission, solved: Shifts, takesPart: (request: number) => boolean): Shifts {
  const { whole, settings } = admission;
  const { problem, constraints } = whole.network;
  const { requests } = problem;
  // Under a fairness limit, whose displacement it is matters, so nothing is a tie.
  if (settings.rules.fairnessFactor !== undefined || !requests.some(({ yearRound }) => yearRound)) return solved;
  const shifts = [...solved];
  const occupancy = new Occupancy(problem, shifts);
  const linksFrom = groupBy(constraints, ({ from }) => requests[from].id);
  const isYearRound = (unit: Unit): boolean => unit.some((request) => requests[request].yearRound);
  const lossOf = (unit: Unit): number =>
    unit.reduce((sum, request) => {
      const [shift, domain] = [shifts[request], whole.domains[request]];
      return sum + (shift === null ? lastResortCost(domain) : (domain.dayCount * Math.abs(shift)) / STEP_MINUTES);
    }, 0);

  function keepsRules(next: ReadonlyMap<number, number | null>): boolean {
    const served = [...next].flatMap(([request, shift]) => (shift === null ? [] : { request, shift }));
    const isOpen = served.every(({ request, shift }) => {
      const { earliest, latest } = whole.domains[request];
      const steps = shift / STEP_MINUTES;
      const keepsLinks = (linksFrom.get(requests[request].id) ?? []).every(({ to, lower, upper }) => {
        const gap = (next.get(to) ?? NaN) / STEP_MINUTES - steps;
        return gap >= lower && gap <= upper;
      });
      const keepsOneTime = (admission.sameTimeAs.get(request) ?? []).every(
        (other) => (next.get(other) ?? shift) === shift,
      );
      return (
        steps >= earliest &&
        steps <= latest &&
        keepsLinks &&
        keepsOneTime &&
        !brokenShiftRule(requests[request], shift, settings.rules)
      );
    });
    // A changed historic is never left with nothing.
    const losesHistoric = [...next].some(
      ([request, shift]) => shift === null && requests[request].historicTimeMinutes !== undefined,
    );
    if (!isOpen || losesHistoric) return false;
    const full = occupancy.fullWindows({
      requests: served.map(({ request }) => requests[request]),
      shifts: served.map(({ shift }) => shift),
      without: [...next].flatMap(([request, shift]) => (shift === null ? requests[request].id : [])),
    });
    return full.every(({ length }) => length === 0);
  }

  function exchange(one: Unit, other: Unit): boolean {
    const next = new Map(
      one.flatMap((request, at) => [[request, shifts[other[at]]] as const, [other[at], shifts[request]] as const]),
    );
    if (!keepsRules(next)) return false;
    for (const [request, shift] of next) {
      shifts[request] = shift;
      if (shift === null) occupancy.remove(requests[request].id);
      else occupancy.add(requests[request], shift);
    }
    return true;
  }

  for (const tied of tiedUnits(admission)) {
    const units = tied.filter((unit) => unit.every(takesPart));
    const others = units.filter((unit) => !isYearRound(unit));
    for (const unit of units.filter(isYearRound).sort((a, b) => lossOf(b) - lossOf(a))) {
      const better = others.filter((other) => lossOf(other) < lossOf(unit)).sort((a, b) => lossOf(a) - lossOf(b));
      better.some((other) => exchange(unit, other));
    }
  }
  return shifts;
}

/** Once it is decided who gets a slot, and before the times are settled. */
export function admittingYearRound(admission: Admission, allocation: PartialAllocation): PartialAllocation {
  const shifts = breakTies(admission, allocation.shifts, () => true);
  if (shifts === allocation.shifts) return allocation;
  return fixing({ shifts, fixed: new Set() }, [...allocation.fixed, ...requestsOfClass(admission, "historic")]);
}

/** At the end, only among the times that the bound leaves free, and not where that would leave room for a rejected chain. */
export function timingYearRound(admission: Admission, solved: Shifts): Shifts {
  const others = new Set(requestsOfClass(admission, "other"));
  const shifts = breakTies(admission, solved, (request) => others.has(request) && solved[request] !== null);
  if (shifts.every((shift, request) => shift === solved[request])) return solved;
  const everyone = [...shifts.keys()];
  const filled = placeWhereRoom(admission, fixing({ shifts, fixed: new Set() }, everyone), everyone);
  return filled.every((shift, request) => shift === shifts[request]) ? shifts : solved;
}
