import type { PeriodChange } from "#libs/coordination/platform/index.ts";
import { applyAnswers, type OfferAnswer } from "#libs/coordination/offers/index.ts";
import { changeRequests, datesOf, valuesOf, planAmendments, requestsById } from "#libs/coordination/requests/index.ts";
import type { Move } from "#libs/coordination/slots/index.ts";
import { checkRequests } from "#libs/coordination/waitlist/index.ts";
import type { Offer, Request } from "#libs/db/index.ts";
import { MINUTES_PER_DAY, type RequestValues, shiftSeries } from "#libs/domain/index.ts";
import { RequestFinder } from "./request-finder.ts";
import { idsOf, mismatch, type Outcome, type Outcomes } from "./outcome.ts";
import type { Instruction } from "./instructions.ts";

export function isWaiting({ status, waitlistedAt }: Request): boolean {
  return waitlistedAt !== null && status !== "accepted";
}

/** A request at the time that a move would give it, which may lie before or after its dates. */
export function afterMove({ request, timeMinutes, dayOffset }: Move): RequestValues {
  return { ...valuesOf(request), timeMinutes: timeMinutes + dayOffset * MINUTES_PER_DAY };
}

function actionOf({ named }: Instruction): string {
  return named[0].source.action;
}

async function answerOffers(
  change: PeriodChange,
  rowsByInstruction: ReadonlyMap<Instruction, readonly Request[]>,
): Promise<Outcome[]> {
  const offers = await change.tx.$queryRaw<Offer[]>`SELECT * FROM "Offer"
    WHERE status = 'open' AND "requestId" = ANY(${idsOf([...rowsByInstruction.values()].flat())}::uuid[])`;
  const offerOf = new Map(offers.map((offer) => [offer.requestId, offer]));
  const answers = [...rowsByInstruction].flatMap(([instruction, rows]) =>
    rows.flatMap(({ id }): OfferAnswer[] => {
      const offer = offerOf.get(id);
      const answer = actionOf(instruction) === "Z" ? "decline" : "accept";
      return offer
        ? [{ id: offer.id, expectedRevision: offer.revision, answer, keepWaiting: actionOf(instruction) === "P" }]
        : [];
    }),
  );
  if (answers.length > 0) await applyAnswers(change, answers);
  return [...rowsByInstruction].map(([instruction, rows]) =>
    actionOf(instruction) === "Z"
      ? {
          instruction,
          echo: "X",
          requestIds: [],
          notes: ["A declined slot is handed back with those linked to it. Its request stays on the waitlist."],
        }
      : { instruction, requestIds: idsOf(rows) },
  );
}

/** A free time that a reply named is not held for the airline, so taking it is asking for it. */
async function takeFreeTimes(
  change: PeriodChange,
  taken: ReadonlyMap<Instruction, readonly Request[]>,
  movesOf: (instruction: Instruction, row: Request) => Move,
): Promise<Outcomes> {
  // Answering offers may have revised them.
  const rows = await requestsById(change.tx, idsOf([...taken.values()].flat()));
  const amendments = [...taken].flatMap(([instruction, own]) =>
    own.map((row) => {
      const { timeMinutes, dayOffset } = movesOf(instruction, row);
      const changes = { timeMinutes, ...shiftSeries(datesOf(row), dayOffset) };
      return { current: rows.get(row.id) as Request, changes, locate: instruction.named[0].locate(valuesOf(row)) };
    }),
  );
  const { warnings } = await changeRequests(change, await planAmendments(change, amendments));
  const note = "The offered time replaces the one first asked for. Only a published offer can be held while waiting.";
  return {
    warnings,
    outcomes: [...taken].map(([instruction, own]) => ({
      instruction,
      requestIds: idsOf(own),
      notes: actionOf(instruction) === "P" ? [note] : [],
    })),
  };
}

/** A, P and Z lines. Each repeats an O line: a published offer, or a free time next to a request that waits. */
export async function answerLines(change: PeriodChange, instructions: readonly Instruction[]): Promise<Outcomes> {
  const finder = await RequestFinder.load(change, instructions);
  const named = finder.ofFlights(instructions.flatMap((instruction) => instruction.named[0].ends));
  const checks = await checkRequests(change.tx, change.period.id, idsOf(named.filter(isWaiting)));
  const moves = [...checks.values()].flatMap((check) => [...check.nearest().earlier, ...check.nearest().later]);
  const movesOf = (row: Request): Move[] => moves.filter(({ request }) => request.id === row.id);
  const asHeld = (row: Request): (RequestValues | undefined)[] => (isWaiting(row) ? [] : [finder.held(row)]);
  const asFree = (row: Request): RequestValues[] => movesOf(row).map(afterMove);

  const outcomes: Outcome[] = [];
  const ofFreeTimes = new Set<Instruction>();
  for (const instruction of instructions) {
    const { ends, source } = instruction.named[0];
    const held = finder.find(ends, asHeld);
    if (held && (source.action !== "Z" || held.some(({ status }) => status === "offered")))
      finder.select(instruction, asHeld);
    else if (!finder.find(ends, asFree)) outcomes.push(mismatch(instruction, finder, "an open offer"));
    else if (source.action === "Z")
      outcomes.push({
        instruction,
        requestIds: [],
        notes: [`Line ${source.line}: the request stays on the waitlist.`],
      });
    else if (finder.select(instruction, asFree)) ofFreeTimes.add(instruction);
  }
  const selected = [...(await finder.splitSelected(change))];
  const answered = await answerOffers(
    change,
    new Map(selected.filter(([instruction]) => !ofFreeTimes.has(instruction))),
  );
  const taken = await takeFreeTimes(
    change,
    new Map(selected.filter(([instruction]) => ofFreeTimes.has(instruction))),
    (instruction, row) => {
      const { timeMinutes } = instruction.named[0].ends.find(({ kind }) => kind === row.kind) as RequestValues;
      return moves.find(
        (move) =>
          move.timeMinutes === timeMinutes && move.request.flight === row.flight && move.request.kind === row.kind,
      ) as Move;
    },
  );
  return { warnings: taken.warnings, outcomes: [...outcomes, ...answered, ...taken.outcomes] };
}
