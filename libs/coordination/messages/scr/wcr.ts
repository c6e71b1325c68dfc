// WCR: changes to the waitlist, which cost the airline no slot that it holds.
import { type PeriodChange, wrongState } from "#libs/coordination/platform/index.ts";
import {
  changeRequests,
  linksByEnd,
  linksOf,
  planAmendments,
  requestsById,
  valuesOf,
  withOtherEnds,
} from "#libs/coordination/requests/index.ts";
import type { Request } from "#libs/db/index.ts";
import { type RequestValues, type SlotRequest, withoutDerived } from "#libs/domain/index.ts";
import { atTimeOfDay, linesOfRequests, sharesDate } from "#libs/formats/index.ts";
import { editRequests } from "./edits.ts";
import { heldSlots } from "./held-slots.ts";
import type { Instruction } from "./instructions.ts";
import { idsOf, mismatch, type Outcome, type Outcomes } from "./outcome.ts";
import { heldLines, linksFrom, pendingLine, type Reply } from "./reply.ts";
import { RequestFinder } from "./request-finder.ts";

const AN_ENTRY = "an entry on the waitlist";

const isListed = ({ waitlistedAt }: Request): boolean => waitlistedAt !== null;

/** The other leg of a turnaround need not be waiting, and a line repeats it as it is held. */
function entryPositions(finder: RequestFinder): (row: Request) => (RequestValues | undefined)[] {
  return (row) => [isListed(row) ? valuesOf(row) : finder.held(row)];
}

function namesEntry({ named }: Instruction, finder: RequestFinder): boolean {
  const ends = named.flatMap((line) => line.ends);
  return finder.find(ends, entryPositions(finder))?.some(isListed) ?? false;
}

/** An N line for a flight that holds a slot waits for another time for it. */
function asChange(instruction: Instruction, finder: RequestFinder): Instruction {
  const [line] = instruction.asked;
  const ends = line.ends.flatMap((end) => {
    const held = finder.ofFlights([end]).find((row) => row.heldTimeMinutes !== null && sharesDate(row, end));
    return held ? { ...end, timeMinutes: held.heldTimeMinutes as number } : [];
  });
  return ends.length === 0 ? instruction : { ...instruction, kind: "change", named: [{ ...line, ends }] };
}

async function addEntries(
  change: PeriodChange,
  instructions: readonly Instruction[],
  finder: RequestFinder,
): Promise<Outcomes> {
  const given = new Map(instructions.map((instruction) => [asChange(instruction, finder), instruction]));
  const done = await editRequests(change, [...given.keys()]);
  const outcomes = done.outcomes.map((outcome) =>
    outcome.echo === "X"
      ? { ...outcome, echo: undefined, instruction: given.get(outcome.instruction) as Instruction }
      : outcome,
  );
  return { ...done, outcomes };
}

/** What a request has to ask for so that its slot answers it. */
function asHeld(slot: SlotRequest): Partial<RequestValues> {
  const {
    flight,
    otherAirport,
    seats,
    aircraftType,
    serviceType,
    passengers,
    terminal,
    market,
    aircraftSize,
    noisePoints,
  } = withoutDerived(slot);
  const { dates, timeMinutes } = atTimeOfDay(slot, slot.timeMinutes);
  const traits = { seats, aircraftType, serviceType, passengers, terminal, market, aircraftSize, noisePoints };
  return { flight, otherAirport, ...traits, timeMinutes, everyWeeks: undefined, ...dates };
}

/** A request that holds a slot goes back to that, and one that holds none is withdrawn. */
async function removeEntries(
  change: PeriodChange,
  instructions: readonly Instruction[],
  finder: RequestFinder,
): Promise<Outcomes> {
  const taken = instructions.filter((instruction) => !finder.select(instruction, entryPositions(finder)));
  const selected = [...(await finder.splitSelected(change))];
  const held = await heldSlots(change.tx, change.period.id);
  const amendments = selected.flatMap(([{ named }, rows]) =>
    rows.filter(isListed).flatMap((current) => {
      const slot = held(current);
      return slot ? { current, changes: asHeld(slot), locate: named[0].locate(valuesOf(current)) } : [];
    }),
  );
  const unserved = selected.flatMap(([, rows]) => rows.filter((row) => isListed(row) && !held(row)));
  const { warnings } = await changeRequests(change, {
    ...(await planAmendments(change, amendments)),
    withdraw: await withOtherEnds(change.tx, unserved),
  });
  const outcomes = selected.map(([instruction, rows]): Outcome => ({
    instruction,
    echo: "X",
    requestIds: idsOf(rows),
  }));
  return { warnings, outcomes: [...outcomes, ...taken.map((instruction) => mismatch(instruction, finder, AN_ENTRY))] };
}

/** N adds an entry, C and R alter one, and Z removes one. One call is of one kind. */
export async function changeWaitlist(change: PeriodChange, instructions: readonly Instruction[]): Promise<Outcomes> {
  if (change.period.publishedVersionId === null)
    throw wrongState("There is no waitlist until slots are allocated. Change requests with an SCR.");
  const finder = await RequestFinder.load(change, instructions);
  const [{ kind }] = instructions;
  if (kind === "new") return addEntries(change, instructions, finder);
  const known = new Set(instructions.filter((instruction) => namesEntry(instruction, finder)));
  const unknown = instructions.flatMap((one) => (known.has(one) ? [] : mismatch(one, finder, AN_ENTRY)));
  if (known.size === 0) return { outcomes: unknown };
  const done = await (kind === "change" ? editRequests(change, [...known]) : removeEntries(change, [...known], finder));
  return { ...done, outcomes: [...unknown, ...done.outcomes] };
}

/** X or W for what was named, P for what waits, and for the rest what is held. */
export async function waitlistReplies({ tx, period }: PeriodChange, outcomes: readonly Outcome[]): Promise<Reply[]> {
  const byId = await requestsById(
    tx,
    outcomes.flatMap(({ requestIds }) => requestIds),
  );
  const linksAt = linksByEnd(await linksOf(tx, [...byId.keys()]));
  const { utcOffsetMinutes } = period;
  const context = { held: await heldSlots(tx, period.id), utcOffsetMinutes };
  return outcomes.map(({ instruction: { named, asked }, echo, requestIds, notes = [] }) => {
    const rows = requestIds.map((id) => byId.get(id) as Request).filter(({ status }) => status !== "withdrawn");
    const listed = rows.flatMap((row) =>
      isListed(row) ? pendingLine(row, utcOffsetMinutes) : heldLines(row, echo === "W" || asked.length === 0, context),
    );
    const echoed = echo ? named.map(({ source }) => ({ ...source, action: echo, tags: {} })) : [];
    const lines = [...echoed, ...linesOfRequests(listed, linksFrom(rows, linksAt), utcOffsetMinutes)];
    return { to: (named[0] ?? asked[0]).source.line, lines, notes };
  });
}
