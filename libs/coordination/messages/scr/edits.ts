import { groupBy, type PeriodChange } from "#libs/coordination/platform/index.ts";
import {
  additionsOf,
  layOver,
  type Piece,
  planLinks,
  type Wanted,
  type WantedLink,
} from "#libs/coordination/imports/merge/index.ts";
import {
  changeRequests,
  describeRequest,
  planAmendments,
  type Revised,
  type Terms,
  termsOf,
  withOtherEnds,
} from "#libs/coordination/requests/index.ts";
import type { Request } from "#libs/db/index.ts";
import { formatTime, type PriorityClass } from "#libs/domain/index.ts";
import { flightLinks } from "./flights.ts";
import { Holdings } from "./request-finder.ts";
import { idsOf, mismatch, type Outcome, type Outcomes } from "./outcome.ts";
import type { Step } from "./instructions.ts";

const CLAIMS: Readonly<Record<string, PriorityClass | undefined>> = {
  F: "historic",
  B: "new_entrant",
  V: "new_entrant",
};

/** The asked lines of some steps. A group is one step's arrivals or its departures. */
function wantedOf(steps: readonly Step[]): { wanted: Wanted[]; links: WantedLink[] } {
  const wanted: Wanted[] = [];
  const links: WantedLink[] = [];
  steps.forEach((step, index) => {
    for (const { source, ends, turnaround, locate } of step.asked) {
      const keys = ends.map((_, end) => String(wanted.length + end));
      const claim = { priorityClass: CLAIMS[source.action], requestedOrHistoricOnly: source.action === "L" };
      wanted.push(
        ...ends.map((end, at) => ({
          key: keys[at],
          terms: { ...end, ...claim },
          group: `${index} ${end.kind}`,
          locate: locate(end),
        })),
      );
      if (turnaround) links.push({ ...turnaround, from: keys[0], to: keys[1], locate: locate() });
    }
  });
  return { wanted, links };
}

/** A historic that asks for another time falls back to its own. */
function withClass(piece: Piece): Piece {
  const { row, terms } = piece;
  const isRetimed = row?.priorityClass === "historic" && terms.timeMinutes !== row.timeMinutes;
  const claimed: Terms = isRetimed
    ? { ...terms, priorityClass: "changed_historic", historicTimeMinutes: row.timeMinutes }
    : terms;
  const isStrict = claimed.priorityClass === "changed_historic" && claimed.requestedOrHistoricOnly;
  return { ...piece, terms: { ...claimed, requestedOrHistoricOnly: isStrict || undefined } };
}

/** What happened at other airports, to the other ends of flights. */
function notesOn(revised: readonly Revised[], airport: string): string[] {
  return revised.flatMap(({ after, action }) => {
    if (after.airport === airport || (action !== "withdrawn" && action !== "amended")) return [];
    const what =
      action === "withdrawn"
        ? "is withdrawn with its flight"
        : `follows its flight, and asks for ${formatTime(after.timeMinutes)} on the period's clock`;
    return `The ${describeRequest(after)} ${what}.`;
  });
}

/** Puts each step's asked lines in place of its rows, which are none for a new request. */
async function replace(change: PeriodChange, rowsByStep: ReadonlyMap<Step, readonly Request[]>): Promise<Outcomes> {
  const steps = [...rowsByStep.keys()];
  if (steps.length === 0) return { outcomes: [] };
  const { wanted, links } = wantedOf(steps);
  const groups = new Map(
    steps.flatMap((step, index) => (rowsByStep.get(step) ?? []).map((row) => [row.id, `${index} ${row.kind}`])),
  );
  const pieces = (
    await layOver(change, [...rowsByStep.values()].flat(), wanted, (row) => groups.get(row.id) ?? "", "change")
  ).map(withClass);
  const amendments = pieces.flatMap(({ row, wanted, terms }) =>
    row && wanted ? [{ current: row, changes: terms, locate: wanted.locate }] : [],
  );
  const planned = await planAmendments(change, amendments);
  const withdraw = await withOtherEnds(
    change.tx,
    pieces.flatMap(({ row, wanted }) => (row && !wanted ? [row] : [])),
  );
  const { link, unlink, warnings } = await planLinks(change, pieces, links, new Set(idsOf(withdraw)), { planned });
  const add = additionsOf(pieces);
  const stored = await changeRequests(change, {
    add,
    revise: planned.revise,
    withdraw,
    link: [...link, ...(await flightLinks(change, add))],
    unlink,
  });

  const idByKey = new Map(stored.revised.map(({ key, after }) => [key, after.id]));
  const byStep = groupBy(pieces, (piece) => piece.wanted?.group.split(" ")[0] ?? "");
  const outcomes = steps.map((step, index): Outcome => {
    const requestIds = (byStep.get(String(index)) ?? []).map(({ key }) => idByKey.get(key) ?? key);
    return { step, echo: step.named.length > 0 ? "X" : undefined, requestIds };
  });
  const [{ airport }] = [...steps[0].named, ...steps[0].asked][0].ends;
  return { outcomes, warnings: [...warnings, ...stored.warnings], notes: notesOn(stored.revised, airport) };
}

/** New requests, changes and deletions, through the same use case as the forms. The steps are all of one kind. */
export async function editRequests(change: PeriodChange, steps: readonly Step[]): Promise<Outcomes> {
  const holdings = await Holdings.load(change, steps);
  const asAsked = (row: Request): Terms[] => [termsOf(row)];
  const settled: Outcome[] = [];
  const fresh: Step[] = [];
  for (const step of steps) {
    if (step.kind !== "new" && holdings.claim(step, (row) => [termsOf(row), holdings.held(row)])) continue;
    // A historic may be there already, and a flight may have followed a change at its other end.
    const mayExist = step.kind === "change" || step.asked[0]?.source.action === "F";
    const existing =
      mayExist &&
      holdings.find(
        step.asked.flatMap((line) => line.ends),
        asAsked,
      );
    if (existing)
      settled.push({
        step,
        requestIds: idsOf(existing),
        notes: [`Line ${step.asked[0].source.line} changed nothing: it is already requested.`],
      });
    else if (step.kind === "new") fresh.push(step);
    else settled.push(mismatch(step, holdings));
  }
  const result = await replace(
    change,
    new Map([...(await holdings.carveClaims(change)), ...fresh.map((step): [Step, Request[]] => [step, []])]),
  );
  return { ...result, outcomes: [...settled, ...result.outcomes] };
}
