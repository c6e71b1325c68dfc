import { type PeriodChange } from "#libs/coordination/platform/index.ts";
import {
  additionsOf,
  type IncomingLink,
  type IncomingRequest,
  type MergedRequest,
  mergeRequests,
  planLinks,
} from "#libs/coordination/imports/merge/index.ts";
import { changeRequests, valuesOf, planAmendments, withOtherEnds } from "#libs/coordination/requests/index.ts";
import { describeRequest, type Revised } from "#libs/coordination/slots/index.ts";
import type { Request } from "#libs/db/index.ts";
import { formatTime, groupBy, type PriorityClass, type RequestValues } from "#libs/domain/index.ts";
import { flightLinks } from "./flights.ts";
import { RequestFinder } from "./request-finder.ts";
import { idsOf, mismatch, type Outcome, type Outcomes } from "./outcome.ts";
import type { Instruction } from "./instructions.ts";

const CLAIMS: Readonly<Record<string, PriorityClass | undefined>> = {
  F: "historic",
  B: "new_entrant",
  V: "new_entrant",
};

const YEAR_ROUND_ACTIONS = "YVI";

/** The asked lines of some instructions. A group is one instruction's arrivals or its departures. */
function incomingOf(instructions: readonly Instruction[]): { incoming: IncomingRequest[]; links: IncomingLink[] } {
  const incoming: IncomingRequest[] = [];
  const links: IncomingLink[] = [];
  instructions.forEach((instruction, index) => {
    for (const { source, ends, turnaround, locate } of instruction.asked) {
      const keys = ends.map((_, end) => String(incoming.length + end));
      const claim = {
        priorityClass: CLAIMS[source.action],
        requestedOrHistoricOnly: source.action === "L",
        yearRound: YEAR_ROUND_ACTIONS.includes(source.action) || undefined,
      };
      incoming.push(
        ...ends.map((end, at) => ({
          key: keys[at],
          values: { ...end, ...claim },
          group: `${index} ${end.kind}`,
          locate: locate(end),
        })),
      );
      if (turnaround) links.push({ ...turnaround, from: keys[0], to: keys[1], locate: locate() });
    }
  });
  return { incoming, links };
}

/** A historic that asks for another time falls back to its own. */
function withClass(request: MergedRequest): MergedRequest {
  const { row, values } = request;
  const isRetimed = row?.priorityClass === "historic" && values.timeMinutes !== row.timeMinutes;
  const claimed: RequestValues = isRetimed
    ? { ...values, priorityClass: "changed_historic", historicTimeMinutes: row.timeMinutes }
    : values;
  const isStrict = claimed.priorityClass === "changed_historic" && claimed.requestedOrHistoricOnly;
  return { ...request, values: { ...claimed, requestedOrHistoricOnly: isStrict || undefined } };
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

/** Puts each instruction's asked lines in place of its rows, which are none for a new request. */
async function replace(
  change: PeriodChange,
  rowsByInstruction: ReadonlyMap<Instruction, readonly Request[]>,
): Promise<Outcomes> {
  const instructions = [...rowsByInstruction.keys()];
  if (instructions.length === 0) return { outcomes: [] };
  const { incoming, links } = incomingOf(instructions);
  const groups = new Map(
    instructions.flatMap((instruction, index) =>
      (rowsByInstruction.get(instruction) ?? []).map((row) => [row.id, `${index} ${row.kind}`]),
    ),
  );
  const merged = (
    await mergeRequests(
      change,
      [...rowsByInstruction.values()].flat(),
      incoming,
      (row) => groups.get(row.id) ?? "",
      "change",
    )
  ).map(withClass);
  const amendments = merged.flatMap(({ row, incoming, values }) =>
    row && incoming ? [{ current: row, changes: values, locate: incoming.locate }] : [],
  );
  const planned = await planAmendments(change, amendments);
  const withdraw = await withOtherEnds(
    change.tx,
    merged.flatMap(({ row, incoming }) => (row && !incoming ? [row] : [])),
  );
  const { link, unlink, warnings } = await planLinks(change, merged, links, new Set(idsOf(withdraw)), { planned });
  const add = additionsOf(merged);
  const stored = await changeRequests(change, {
    add,
    revise: planned.revise,
    withdraw,
    link: [...link, ...(await flightLinks(change, add))],
    unlink,
  });

  const idByKey = new Map(stored.revised.map(({ key, after }) => [key, after.id]));
  const byInstruction = groupBy(merged, (request) => request.incoming?.group.split(" ")[0] ?? "");
  const outcomes = instructions.map((instruction, index): Outcome => {
    const requestIds = (byInstruction.get(String(index)) ?? []).map(({ key }) => idByKey.get(key) ?? key);
    return { instruction, echo: instruction.named.length > 0 ? "X" : undefined, requestIds };
  });
  const [{ airport }] = [...instructions[0].named, ...instructions[0].asked][0].ends;
  return { outcomes, warnings: [...warnings, ...stored.warnings], notes: notesOn(stored.revised, airport) };
}

/** New requests, changes and deletions, through the same use case as the forms. One call is of one kind. */
export async function editRequests(change: PeriodChange, instructions: readonly Instruction[]): Promise<Outcomes> {
  const finder = await RequestFinder.load(change, instructions);
  const asAsked = (row: Request): RequestValues[] => [valuesOf(row)];
  const unchanged: Outcome[] = [];
  const additions: Instruction[] = [];
  for (const instruction of instructions) {
    if (instruction.kind !== "new" && finder.select(instruction, (row) => [valuesOf(row), finder.held(row)])) continue;
    // A historic may be there already, and a flight may have followed a change at its other end.
    const mayExist = instruction.kind === "change" || instruction.asked[0]?.source.action === "F";
    const existing =
      mayExist &&
      finder.find(
        instruction.asked.flatMap((line) => line.ends),
        asAsked,
      );
    if (existing)
      unchanged.push({
        instruction,
        requestIds: idsOf(existing),
        notes: [`Line ${instruction.asked[0].source.line} changed nothing: it is already requested.`],
      });
    else if (instruction.kind === "new") additions.push(instruction);
    else unchanged.push(mismatch(instruction, finder));
  }
  const result = await replace(
    change,
    new Map([
      ...(await finder.splitSelected(change)),
      ...additions.map((instruction): [Instruction, Request[]] => [instruction, []]),
    ]),
  );
  return { ...result, outcomes: [...unchanged, ...result.outcomes] };
}
