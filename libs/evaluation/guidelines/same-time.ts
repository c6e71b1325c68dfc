import { type Decision, groupBy, type Problem, type Rules, type SlotRequest } from "#libs/domain/index.ts";
import { indexProblem, type IndexedProblem } from "../indexed-problem.ts";
import { assuredShiftMinutes, brokenShiftRule, decisionOn, pinOf } from "../rules/shifts.ts";

interface Group {
  readonly members: number[];
  readonly days: Set<number>;
  readonly assuredShift: number | null;
}

/** The requests that must follow another's pin or held slot, wherever that leaves room. */
function linkedToDecided(indexed: IndexedProblem, rules: Rules): Set<number> {
  const { requests } = indexed.problem;
  const followersOf = (decisionOf: (request: SlotRequest) => Decision | undefined): number[] => {
    const inChain = new Set<number>();
    requests.forEach((request, index) => {
      if (inChain.has(index) || typeof decisionOf(request)?.shiftMinutes !== "number") return;
      for (const member of indexed.chainOf(index)) inChain.add(member);
    });
    return [...inChain].filter((member) => !decisionOf(requests[member]));
  };
  return new Set([
    ...followersOf((request) => pinOf(request, rules)),
    ...followersOf((request) => decisionOn(request, rules)),
  ]);
}

/** Series part where they share a date, or where one time would cost one of them the time that it is assured of. */
function partition({ problem, days }: IndexedProblem, series: readonly number[], rules: Rules): number[][] {
  const assuredOf = (member: number): number | null => assuredShiftMinutes(problem.requests[member], rules);
  const groups: Group[] = [];
  for (const member of series.toSorted((a, b) => Number(assuredOf(a) === null) - Number(assuredOf(b) === null))) {
    const own = assuredOf(member);
    const agreesWith = (shift: number | null): boolean =>
      shift === null || (own === null ? !brokenShiftRule(problem.requests[member], shift, rules) : own === shift);
    const group = groups.find(
      (each) => agreesWith(each.assuredShift) && !days[member].some((day) => each.days.has(day)),
    );
    group?.members.push(member);
    if (group) for (const day of days[member]) group.days.add(day);
    else groups.push({ members: [member], days: new Set(days[member]), assuredShift: own });
  }
  return groups.map(({ members }) => members);
}

/** The series of one flight that ask for one time and must get one shift, as positions in `problem.requests`. */
export function sameTimeGroups(problem: Problem, rules: Rules): number[][] {
  const indexed = indexProblem(problem);
  const { requests } = problem;
  const exempt = linkedToDecided(indexed, rules);
  const bound = [...requests.keys()].filter((index) => !requests[index].timesMayDiffer && !exempt.has(index));
  const byFlight = groupBy(bound, (index) => {
    const { airline, flight, airport, kind, timeMinutes } = requests[index];
    return [airline, flight, airport, kind, timeMinutes].join();
  });
  return [...byFlight.values()]
    .flatMap((series) => (series.length > 1 ? partition(indexed, series, rules) : []))
    .filter((group) => group.length > 1);
}
