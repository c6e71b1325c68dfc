// The airlines' steps. Nothing here changes a slot, and nothing reads the other airline's.
import {
  airlineOwners,
  type Call,
  changePeriod,
  forbidden,
  inInput,
  invalid,
  IssueList,
  normalCode,
  type PeriodChange,
  Refusal,
  requireOpen,
  type RowRef,
  validNote,
  validReason,
  withAirportsAmong,
  wrongState,
} from "#libs/coordination/platform/index.ts";
import { currentRequests, datesOf, givenValues } from "#libs/coordination/requests/index.ts";
import { describeRequest } from "#libs/coordination/slots/index.ts";
import { asJson } from "#libs/coordination/versions/index.ts";
import type { Request, Swap, SwapKind } from "#libs/db/index.ts";
import { checkRequest, isError, type SeriesDates } from "#libs/domain/index.ts";
import { flightNumberOf } from "#libs/formats/index.ts";
import { changeSwap, reportStep, requireSide } from "./change.ts";
import { heldAt, isSettled } from "./holdings.ts";
import { proposalOf, type SwapTerms, type TakenFlight } from "./terms.ts";

const MAX_SLOTS = 200;
const MAX_WAITING = 200;

interface SlotInput {
  readonly requestId: string;
  readonly dates?: (Omit<SeriesDates, "everyWeeks"> & { readonly everyWeeks?: number | null }) | null;
  readonly partnerFlight?: string | null;
  readonly partnerTime?: number | null;
}

interface ProposalInput {
  readonly periodId: string;
  readonly kind: SwapKind;
  readonly partner: string;
  readonly slots: readonly SlotInput[];
  readonly note?: string | null;
}

type FlightInput = { readonly [Name in keyof TakenFlight]?: TakenFlight[Name] | null } & { readonly flight: string };

const numberOf = (airline: string, flight: string): string => flightNumberOf(airline, normalCode(flight));

function termsOf(
  { period }: PeriodChange,
  input: ProposalInput,
  rows: readonly Request[],
  partner: string,
): SwapTerms[] {
  const issueList = new IssueList();
  const all = rows.map((row, index): SwapTerms => {
    const [{ dates, partnerFlight, partnerTime }, path] = [input.slots[index], `slots.${index}`];
    if (!isSettled(row))
      throw wrongState(
        `The ${describeRequest(row)} ${row.heldTimeMinutes === null ? "holds no slot" : "has a change that is not settled"}.`,
        `${path}.requestId`,
      );
    const { airport, kind, flight } = row;
    const held = heldAt(row);
    const own = dates ? datesOf({ ...dates, everyWeeks: dates.everyWeeks ?? undefined }) : held.dates;
    const terms = { airport, kind, flight, timeMinutes: held.timeMinutes, ...own };
    const isSwap = input.kind === "swap";
    if (row.airline !== rows[0].airline)
      issueList.error({ field: `${path}.requestId` }, "The slots must all be one airline's.");
    for (const [name, value] of Object.entries({ partnerFlight, partnerTime })) {
      if (isSwap === (value == null))
        issueList.error(
          { field: `${path}.${name}` },
          isSwap ? "A swap names the other airline's flight and its time." : "Only a swap has this.",
        );
    }
    if (partnerTime === held.timeMinutes)
      issueList.error({ field: `${path}.partnerTime` }, "That is the time that you hold.");
    const theirs = {
      flight: partnerFlight == null ? "1" : numberOf(partner, partnerFlight),
      timeMinutes: partnerTime ?? 0,
    };
    const names = {
      flight: "partnerFlight",
      timeMinutes: "partnerTime",
      firstDate: "dates.firstDate",
      lastDate: "dates.lastDate",
      days: "dates.days",
      everyWeeks: "dates.everyWeeks",
    };
    issueList.add(
      checkRequest({ ...terms, ...theirs, airline: row.airline }, period).filter(isError),
      inInput(path, names),
    );
    return isSwap ? { ...terms, partnerFlight: theirs.flight, partnerTimeMinutes: theirs.timeMinutes } : terms;
  });
  issueList.refuseErrors();
  return all;
}

/** Returns its id. The answer is the same whether or not the partner holds what is named. */
export function proposeSwap(call: Call, input: ProposalInput, idempotencyKey?: string | null): Promise<string> {
  const { periodId, kind, slots } = input;
  return changePeriod(call, { action: "proposeSwap", periodId, input, idempotencyKey }, async (change) => {
    const { tx, period, access } = change;
    if (slots.length === 0 || slots.length > MAX_SLOTS) throw invalid("slots", `Name 1 to ${MAX_SLOTS} slots.`);
    const rows = await currentRequests(
      change,
      slots.map(({ requestId: id }) => ({ id })),
      (index) => `slots.${index}.requestId`,
    );
    const [proposer, partner] = [rows[0].airline, normalCode(input.partner)];
    if (!access.actingDesignators.includes(proposer))
      throw forbidden("Only its airline may propose to give up a slot.");
    requireOpen(period);
    if (partner === proposer)
      throw invalid("partner", "Name another airline. Your own flights change places by an amendment.");
    if (!(await airlineOwners(change, [partner])).has(partner))
      throw invalid("partner", `No airline has the designator ${partner.slice(0, 10)}.`);
    const terms = termsOf(change, input, rows, partner);
    const note = validNote(input.note);
    await requireSide(change, { kind, proposer, partner, terms }, "proposer");
    if ((await tx.swap.count({ where: { periodId, proposer, status: { in: ["proposed", "agreed"] } } })) >= MAX_WAITING)
      throw new Refusal("limit_exceeded", `${MAX_WAITING} of your proposals are waiting. Withdraw some first.`);
    const swap = await tx.swap.create({ data: { periodId, kind, proposer, partner, note, slots: asJson(terms) } });
    await reportStep(change, swap, "proposer");
    return swap.id;
  });
}

function withFlights({ period }: PeriodChange, swap: Swap, flights: readonly FlightInput[]): readonly SwapTerms[] {
  const { terms } = proposalOf(swap);
  if (flights.length !== (swap.kind === "transfer" ? terms.length : 0))
    throw invalid(
      "flights",
      swap.kind === "transfer"
        ? "Give your flight for each slot, in their order."
        : "In a swap, your flights stay as they are.",
    );
  if (swap.kind === "swap") return terms;
  const issueList = new IssueList();
  const all = terms.map((one, index) => {
    const { flight, otherAirport, ...details } = flights[index];
    const given = withAirportsAmong(period.airportCodes, givenValues({ otherAirport, details }));
    const taken = { ...given, flight: numberOf(swap.partner, flight) };
    issueList.add(
      checkRequest({ ...one, ...taken, airline: swap.partner }, period).filter(isError),
      inInput(`flights.${index}`),
    );
    // Without it no limit on passengers, stands or noise could count the flight.
    if (!taken.aircraftType)
      issueList.error({ field: `flights.${index}.aircraftType` }, "Give the aircraft type, such as 320.");
    return { ...one, taken };
  });
  issueList.refuseErrors();
  return all;
}

export function agreeSwap(
  call: Call,
  input: RowRef & { readonly flights?: readonly FlightInput[] | null },
): Promise<Swap> {
  return changeSwap(call, "agree", input, { action: "agreeSwap", input }, async (change, before) => {
    const slots = asJson(withFlights(change, before, input.flights ?? []));
    if (before.kind === "swap") await requireSide(change, proposalOf(before), "partner");
    const swap = await change.tx.swap.update({
      where: { id: before.id },
      data: { slots, status: "agreed", revision: { increment: 1 } },
    });
    await reportStep(change, swap, "partner");
    return swap;
  });
}

const STATUS_AFTER_END = { proposer: "withdrawn", partner: "declined", coordinator: "refused" } as const;

/** Until it is confirmed, either airline may step back, and the coordinator may refuse it with a reason. */
export function endSwap(call: Call, input: RowRef & { readonly reason?: string | null }): Promise<Swap> {
  return changeSwap(call, "end", input, { action: "endSwap", input }, async (change, before) => {
    const by =
      (["proposer", "partner"] as const).find((side) => change.access.actingDesignators.includes(before[side])) ??
      "coordinator";
    const reason = by === "coordinator" || input.reason?.trim() ? validReason(input.reason ?? "") : null;
    const data = { status: STATUS_AFTER_END[by], reason, revision: { increment: 1 } };
    const swap = await change.tx.swap.update({ where: { id: before.id }, data });
    await reportStep(change, swap, by, before.status === "agreed");
    return swap;
  });
}
