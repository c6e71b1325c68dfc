import { partOf, type Problem, type Rules, type Shifts } from "#libs/domain/index.ts";
import { indexProblem, type IndexedProblem } from "../indexed-problem.ts";
import { Occupancy } from "../occupancy.ts";
import { longestMinutes } from "../rules/ground-time.ts";
import { assuredShiftMinutes, decisionOn, priorityOrderOf, widensChanges } from "../rules/shifts.ts";
import { withoutReleasedTurnarounds } from "./unservable.ts";

/**
 * By link, the ground times that let a request keep its assured time, where the requests linked to it have no room
 * within the guidelines' ground time beside all assured times. The limit on ground time is the weaker rule.
 */
function neededGroundMinutes(indexed: IndexedProblem, rules: Rules, assured: Shifts): Map<number, number> {
  const { problem } = indexed;
  const needed = new Map<number, number>();
  const seen = new Set<number>();
  let occupancy: Occupancy | undefined;
  for (const { from, to } of indexed.links) {
    if (seen.has(from) || (assured[from] === null) === (assured[to] === null)) continue;
    const chain = indexed.chainOf(from);
    for (const member of chain) seen.add(member);
    const links = indexed.linksAmong(chain);
    const requests = chain.map((member) => problem.requests[member]);
    const pins = chain
      .filter((member) => assured[member] !== null)
      .map((member) => ({ requestId: problem.requests[member].id, shiftMinutes: assured[member] }));
    const proposal = { requests, links: links.map(({ source }) => source) };
    occupancy ??= new Occupancy(problem, assured);
    const within = occupancy.place({ ...proposal, rules: { ...rules, pins } });
    const placed =
      within === "impossible" ? occupancy.place({ ...proposal, rules: { ...withoutGuidelines(rules), pins } }) : within;
    if (typeof placed === "string") continue;
    // The next chain may want the same room.
    for (const [place, request] of requests.entries()) occupancy.add(request, placed[place]);
    if (placed === within) continue;
    const shifts = new Map(chain.map((member, place) => [member, placed[place]]));
    for (const link of links) {
      needed.set(link.position, link.requestedMinutes + (shifts.get(link.to) ?? 0) - (shifts.get(link.from) ?? 0));
    }
  }
  return needed;
}

function withoutGuidelines(rules: Rules): Rules {
  return {
    ...rules,
    guidelines: undefined,
    priorityOrder: priorityOrderOf(rules),
    rangeWidensChanges: widensChanges(rules),
  };
}

/** A solve, its final check and each point of a sweep all ask for the same. */
const lastWritten = new WeakMap<Problem, { from: Rules; written: { problem: Problem; rules: Rules } }>();

/**
 * The problem with the guidelines written into its links: released turnarounds are gone, and every other has a maximum.
 * The rules that come with it keep the order of classes. Under the paper's rules nothing changes.
 */
export function withGuidelineLinks(whole: Problem, rules: Rules): { problem: Problem; rules: Rules } {
  if (!rules.guidelines) return { problem: whole, rules };
  const known = lastWritten.get(whole);
  if (known?.from === rules) return known.written;
  const indexed = indexProblem(withoutReleasedTurnarounds(whole, rules));
  // A pin or a held slot is kept even where a historic that is linked to it cannot have its time.
  const needed = [
    whole.requests.map((request) => decisionOn(request, rules)?.shiftMinutes ?? null),
    whole.requests.map((request) => assuredShiftMinutes(request, rules)),
  ].map((assured) => neededGroundMinutes(indexed, rules, assured));
  const links = indexed.links.map((link) => {
    if (link.isFlight || link.maxMinutes < Infinity) return link.source;
    return {
      ...link.source,
      maxMinutes: Math.max(longestMinutes(indexed, link, rules), ...needed.map((each) => each.get(link.position) ?? 0)),
    };
  });
  const written = { problem: partOf(whole, { links }), rules: withoutGuidelines(rules) };
  lastWritten.set(whole, { from: rules, written });
  return written;
}
