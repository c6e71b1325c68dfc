// From a swap's terms to the requests that hold its slots now. Each side is matched apart, so that it can be told alone.
import { isOwnFlight, linksOf } from "#libs/coordination/requests/index.ts";
import { describeRequest } from "#libs/coordination/slots/index.ts";
import type { Period, Request, RequestStatus, Tx } from "#libs/db/index.ts";
import {
  addToGroup,
  dayNumber,
  formatTime,
  isoDate,
  operatingDays,
  type SeriesDates,
  weekdayOf,
} from "#libs/domain/index.ts";
import { atTimeOfDay } from "#libs/formats/index.ts";
import type { Proposal, Side, SwapTerms } from "./terms.ts";

/** In these its slot answers what it asks for now. */
const SETTLED: readonly RequestStatus[] = ["confirmed", "offered", "accepted"];

export function isSettled({ status }: Request): boolean {
  return SETTLED.includes(status);
}

/** The time of a settled request's slot, and its dates, which are `dayOffset` later where it moved across midnight. */
export function heldAt(row: Request): { dates: SeriesDates; timeMinutes: number; dayOffset: number } {
  return atTimeOfDay(row, row.timeMinutes + (row.heldShiftMinutes ?? 0));
}

export function originOf({ originId, id }: Request): string {
  return originId ?? id;
}

export interface Holdings {
  /** For each of the terms, the request that holds the slot, by day number. */
  readonly byTerms: readonly ReadonlyMap<number, Request>[];
  /** Whether the swap takes all that is left of a request's series on the weekday of `day`. */
  takesSeries(row: Request, day: number): boolean;
  /** Why it cannot go ahead. They are about this side's own requests. */
  readonly obstacles: readonly string[];
}

function givenBy(side: Side, terms: SwapTerms): { flight?: string; timeMinutes?: number } {
  return side === "proposer" ? terms : { flight: terms.partnerFlight, timeMinutes: terms.partnerTimeMinutes };
}

/** A flight between two coordinated airports needs both its slots. */
async function partedFlights(tx: Tx, named: ReadonlySet<string>, rows: readonly Request[]): Promise<string[]> {
  const links = await linksOf(
    tx,
    rows.map(({ id }) => id),
  );
  const isNamed = (row: Request, day: number): boolean => named.has(`${row.id} ${day + heldAt(row).dayOffset}`);
  return links.filter(isOwnFlight).flatMap(({ from, to, dayOffset }) => {
    const onward = new Set(operatingDays(to, dayOffset));
    const parts = operatingDays(from).some(
      (day) => onward.has(day) && isNamed(from, day) !== isNamed(to, day + dayOffset),
    );
    return parts
      ? `The ${describeRequest(from)} and its arrival at ${to.airport} are one flight. Transfer both, on the same dates.`
      : [];
  });
}

export async function holdingsOf(
  tx: Tx,
  period: Period,
  proposal: Proposal,
  side: Side,
  todayNumber: number,
): Promise<Holdings> {
  const airline = proposal[side];
  const airports = proposal.terms.map(({ airport }) => airport);
  const rows = await tx.$queryRaw<Request[]>`SELECT * FROM "Request" WHERE "periodId" = ${period.id}::uuid
    AND airline = ${airline} AND airport = ANY(${airports}::text[]) AND "heldTimeMinutes" IS NOT NULL ORDER BY position`;
  const obstacles: string[] = [];
  const named = new Set<string>();
  // What has been flown stays as it was. A period that is wholly past can only be a rehearsal.
  const firstOpenDay = todayNumber <= dayNumber(period.lastDate) ? todayNumber : -Infinity;
  const byTerms = proposal.terms.map((terms) => {
    const { flight = "", timeMinutes = 0 } = givenBy(side, terms);
    const name = describeRequest({ ...terms, airline, flight });
    const alike = rows.filter(
      (row) =>
        row.flight === flight &&
        row.airport === terms.airport &&
        row.kind === terms.kind &&
        row.heldTimeMinutes === timeMinutes,
    );
    const held = new Map(
      alike.filter(isSettled).flatMap((row) => operatingDays(heldAt(row).dates).map((day) => [day, row] as const)),
    );
    const days = operatingDays(terms).filter((day) => day >= firstOpenDay);
    const missing = days.find((day) => !held.has(day));
    const twice = days.find((day) => held.has(day) && named.has(`${held.get(day)?.id} ${day}`));
    if (days.length === 0) obstacles.push(`These dates of the ${name} have passed.`);
    else if (missing !== undefined && !alike.every(isSettled))
      obstacles.push(`A change to the ${name} is not settled. Settle or undo it first.`);
    else if (missing !== undefined)
      obstacles.push(`The ${name} holds no slot at ${formatTime(timeMinutes)} on ${isoDate(missing)}.`);
    else if (twice !== undefined) obstacles.push(`The ${name} is named twice for ${isoDate(twice)}.`);
    const own = new Map(days.flatMap((day) => (held.has(day) ? [[day, held.get(day) as Request] as const] : [])));
    for (const [day, row] of own) named.add(`${row.id} ${day}`);
    return own;
  });

  const series = new Map<string, { day: number; isNamed: boolean }[]>();
  const given = [...new Set(byTerms.flatMap((own) => [...own.values()]))];
  const origins = new Set(given.map(originOf));
  for (const row of rows.filter((one) => origins.has(originOf(one)))) {
    for (const day of operatingDays(heldAt(row).dates))
      addToGroup(series, `${originOf(row)} ${weekdayOf(day)}`, { day, isNamed: named.has(`${row.id} ${day}`) });
  }
  function takesSeries(row: Request, day: number): boolean {
    const dates = series.get(`${originOf(row)} ${weekdayOf(day)}`) ?? [];
    const from = Math.min(todayNumber, ...dates.filter(({ isNamed }) => isNamed).map((date) => date.day));
    return dates.every((date) => date.isNamed || date.day < from);
  }

  if (proposal.kind === "transfer" && obstacles.length === 0) {
    const part = byTerms.flatMap((own) => [...own]).find(([day, row]) => !takesSeries(row, day));
    if (part)
      obstacles.push(
        `A transfer takes a weekday's whole series, and this leaves out dates of the ${describeRequest(part[1])}.`,
      );
    obstacles.push(...(await partedFlights(tx, named, given)));
  }
  return { byTerms, takesSeries, obstacles };
}
