// Whether a request meets the tests for a new entrant. It only flags: the coordinator confirms the class.
import { accessTo, type Call, invalid } from "#libs/coordination/platform/index.ts";
import { linksByEnd, linksOf, otherEnd, requestsById } from "#libs/coordination/requests/index.ts";
import type { Period, Request, Tx } from "#libs/db/index.ts";
import {
  addToGroup,
  appliesEuRules,
  counted,
  type EntrantDay,
  forfeitsStatus,
  formatTime,
  isoDate,
  newEntrantOn,
  operatingDays,
  type Regime,
  WEEKDAYS,
  weekdayOf,
} from "#libs/domain/index.ts";
import { canonicalAirport, countryOfAirport } from "#libs/formats/index.ts";
import { regimeOf } from "./settings.ts";

export interface NewEntrantCheck {
  readonly requestId: string;
  readonly qualifyingDates: number;
  readonly dateCount: number;
  readonly explanation: string;
}

const MAX_CHECKS = 1000;
const PASSENGER_SERVICES = "JSQ";

const carriesPassengers = ({ serviceType }: Request): boolean => PASSENGER_SERVICES.includes(serviceType ?? "J");

/** Before the first allocation, a confirmed historic is as good as held. */
function isHeld({ heldTimeMinutes, status, priorityConfirmed, priorityClass }: Request): boolean {
  const isHistoric = priorityConfirmed && (priorityClass === "historic" || priorityClass === "changed_historic");
  return heldTimeMinutes !== null || (status === "pending" && isHistoric);
}

function isClaim({ priorityClass, status, waitlistedAt }: Request): boolean {
  return priorityClass === "new_entrant" && (status === "pending" || waitlistedAt !== null);
}

/** The requests that hold a slot or claim the status, by day number. */
function byDay(rows: readonly Request[]): Map<number, Request[]> {
  const days = new Map<number, Request[]>();
  for (const row of rows.filter((one) => isHeld(one) || isClaim(one))) {
    for (const day of operatingDays(row)) addToGroup(days, day, row);
  }
  return days;
}

/** `asking` is the request with the other leg of its turnaround, and `others` are the day's without them. */
function countDay(
  request: Request,
  asking: readonly Request[],
  others: readonly Request[],
  regime: Regime,
): EntrantDay {
  const { airline, airport, otherAirport } = request;
  const isOwn = (row: Request): boolean => row.airline === airline;
  const shareOf = (rows: readonly Request[]): EntrantDay["airport"] => ({
    own: rows.filter(isOwn).length,
    all: rows.length,
  });
  const isAmong = (codes: readonly string[], code: string): boolean =>
    codes.some((one) => canonicalAirport(one) === canonicalAirport(code));
  const here = others.filter((row) => row.airport === airport);
  const held = here.filter(isHeld);
  const asked = [...asking, ...here.filter((row) => isOwn(row) && !isHeld(row))];
  const onRoute = [...held, ...asked].filter((row) => row.otherAirport === otherAirport && carriesPassengers(row));
  const system = new Set(regime.airportSystem.map(canonicalAirport));
  return {
    airport: shareOf(held),
    system: system.has(canonicalAirport(airport))
      ? shareOf(others.filter((row) => isHeld(row) && system.has(canonicalAirport(row.airport))))
      : undefined,
    asked: asked.length,
    route:
      otherAirport && carriesPassengers(request)
        ? {
            slots: onRoute.filter(isOwn).length,
            rivals: new Set(onRoute.filter((row) => !isOwn(row)).map((row) => row.airline)).size,
            isInEu: [airport, otherAirport].every((code) => appliesEuRules(countryOfAirport(code))),
            isRegional: isAmong(regime.regionalAirports, otherAirport),
          }
        : undefined,
  };
}

/** By airline and airport, why it has lost the status for the season. */
async function forfeits(tx: Tx, periodId: string, regime: Regime): Promise<Map<string, string>> {
  const declined = await tx.$queryRaw<
    (Pick<Request, "airline" | "flight" | "airport" | "timeMinutes"> & { shiftMinutes: number })[]
  >`
    SELECT r.airline, r.flight, r.airport, o."timeMinutes", o."shiftMinutes" FROM "Offer" o JOIN "Request" r ON r.id = o."requestId"
    WHERE o."periodId" = ${periodId}::uuid AND o.status = 'declined'
      AND EXISTS (SELECT FROM "RequestRevision" WHERE "requestId" = r.id AND request->>'priorityClass' = 'new_entrant')`;
  return new Map(
    declined
      .filter(({ shiftMinutes }) => forfeitsStatus(shiftMinutes, regime))
      .map(({ airline, flight, airport, timeMinutes, shiftMinutes }) => [
        `${airline} ${airport}`,
        `${airline} lost the status for this season: it declined ${formatTime(timeMinutes)} for ${airline}${flight}, ${Math.abs(shiftMinutes)} minutes from what it asked.`,
      ]),
  );
}

function explain(verdicts: readonly { day: number; qualifies: boolean; reason: string }[]): string {
  const [passing, failing] = [true, false].map((wanted) => verdicts.filter(({ qualifies }) => qualifies === wanted));
  if (failing.length === 0) return `It qualifies on every date. ${isoDate(passing[0].day)}: ${passing[0].reason}`;
  const why = `${isoDate(failing[0].day)}: ${failing[0].reason}`;
  if (passing.length === 0) return `It qualifies on no date. ${why}`;
  const weekdays = WEEKDAYS.filter((_, at) => passing.some(({ day }) => weekdayOf(day) === at + 1));
  return `It qualifies on ${passing.length} of ${counted(verdicts.length, "date")} (${weekdays.join(", ")}). ${why}`;
}

/** For those who read drafts, since the EU's tests count other airlines' slots. Others get none. */
export async function newEntrantChecks(
  call: Call,
  period: Period,
  requestIds: readonly string[],
): Promise<NewEntrantCheck[]> {
  if (!accessTo(call.actor, period).readsDrafts) return [];
  if (requestIds.length > MAX_CHECKS) throw invalid("requestIds", `Name at most ${MAX_CHECKS} requests.`);
  const { prisma } = call.db;
  const regime = regimeOf(period);
  const requests = [...(await requestsById(prisma, requestIds)).values()].filter(
    ({ periodId }) => periodId === period.id,
  );
  const airlines = [...new Set(requests.map(({ airline }) => airline))];
  const rows = await prisma.$queryRaw<Request[]>`SELECT * FROM "Request"
    WHERE "periodId" = ${period.id}::uuid AND status <> 'withdrawn' AND (${regime.basis === "eu"} OR airline = ANY(${airlines}::text[]))`;
  const [days, lost] = [byDay(rows), await forfeits(prisma, period.id, regime)];
  const linksAt = linksByEnd(await linksOf(prisma, requestIds));
  return requests
    .sort((a, b) => a.position - b.position)
    .map((request) => {
      const dates = operatingDays(request);
      const about = { requestId: request.id, dateCount: dates.length };
      const forfeit = lost.get(`${request.airline} ${request.airport}`);
      if (forfeit) return { ...about, qualifyingDates: 0, explanation: forfeit };
      const legs = linksAt(request.id)
        .map((link) => otherEnd(link, request.id))
        .filter(({ airline, airport }) => airline === request.airline && airport === request.airport)
        .map((row) => ({ row, days: new Set(operatingDays(row)) }));
      const verdicts = dates.map((day) => {
        const asking = [request, ...legs.flatMap(({ row, days: own }) => (own.has(day) ? row : []))];
        const others = (days.get(day) ?? []).filter(({ id }) => asking.every((one) => one.id !== id));
        return { day, ...newEntrantOn(countDay(request, asking, others, regime), regime) };
      });
      return {
        ...about,
        qualifyingDates: verdicts.filter(({ qualifies }) => qualifies).length,
        explanation: explain(verdicts),
      };
    });
}
