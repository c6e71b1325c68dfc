// Where a flight's airports are coordinated in different periods, no link holds its two slots together.
import { accessTo, type Call, type Listing, readsAirline } from "#libs/coordination/platform/index.ts";
import { describeRequest } from "#libs/coordination/slots/index.ts";
import { type Period, Prisma, type Request } from "#libs/db/index.ts";
import { MINUTES_PER_DAY, STEP_MINUTES } from "#libs/domain/index.ts";
import type { Warning } from "./warning.ts";

interface Mismatch extends Pick<Request, "id" | "airline" | "flight" | "kind" | "airport" | "otherAirport"> {
  readonly flightMinutes: number;
  /** From the slot at one end to that at the other. */
  readonly heldMinutes: number;
  readonly otherPeriod: Pick<Period, "id" | "name" | "coordinatorId" | "airportCodes" | "phase">;
}

/** Which of a period's requests to look at; all by default. */
interface Scope {
  readonly airlines?: readonly string[];
  readonly requestIds?: readonly string[];
}

const DAY = Prisma.raw(String(MINUTES_PER_DAY));

/** The time that a slot's shift counts from, in minutes of UTC from the midnight that opens its date. */
function askedUtcSql(request: string, period: string): Prisma.Sql {
  const [row, clock] = [Prisma.raw(request), Prisma.raw(period)];
  return Prisma.sql`(((${row}."heldTimeMinutes" - ${row}."heldShiftMinutes") % ${DAY} + ${DAY}) % ${DAY} - ${clock}."utcOffsetMinutes")`;
}

function operatesSql(request: string, date: string): Prisma.Sql {
  const [row, day] = [Prisma.raw(request), Prisma.raw(`(${date})`)];
  return Prisma.sql`${day} BETWEEN ${row}."firstDate"::date AND ${row}."lastDate"::date
    AND strpos(${row}.days, to_char(${day}, 'ID')) > 0 AND (${day} - ${row}."firstDate"::date) / 7 % ${row}."everyWeeks" = 0`;
}

/**
 * One row for each request whose slot does not match one at its flight's other end, on a date on which both operate.
 * The duration is the one that either request states, or else the time between the two as requested.
 */
function mismatchesSql(periodId: string, { airlines, requestIds }: Scope): Prisma.Sql {
  return Prisma.sql`SELECT DISTINCT ON (own.position)
      own.id, own.airline, own.flight, own.kind, own.airport, own."otherAirport", flight.minutes AS "flightMinutes",
      held.minutes AS "heldMinutes", json_build_object('id', there.id, 'name', there.name, 'phase', there.phase,
        'coordinatorId', there."coordinatorId", 'airportCodes', there."airportCodes") AS "otherPeriod"
    FROM "Period" here
    JOIN "Period" there ON there.id <> here.id AND there."publishedVersionId" IS NOT NULL
      AND there."firstDate"::date <= here."lastDate"::date + 2 AND there."lastDate"::date >= here."firstDate"::date - 2
    JOIN "Request" own ON own."periodId" = here.id AND own."heldTimeMinutes" IS NOT NULL
      AND own."otherAirport" = ANY(there."airportCodes") AND own."otherAirport" <> ALL(here."airportCodes")
    JOIN "Request" other ON other."periodId" = there.id AND other."heldTimeMinutes" IS NOT NULL
      AND other.airline = own.airline AND other.flight = own.flight AND other.kind <> own.kind
      AND other.airport = own."otherAirport" AND coalesce(other."otherAirport", own.airport) = own.airport,
    LATERAL (SELECT CASE own.kind WHEN 'departure' THEN 1 ELSE -1 END AS sign) toward,
    LATERAL (SELECT toward.sign * (${askedUtcSql("other", "there")} - ${askedUtcSql("own", "here")}) AS minutes) asked,
    LATERAL (SELECT coalesce(own."flightMinutes", other."flightMinutes", (asked.minutes % ${DAY} + ${DAY}) % ${DAY}) AS minutes) flight,
    LATERAL (SELECT round((flight.minutes - asked.minutes)::numeric / ${DAY})::int AS days) arrives,
    LATERAL (SELECT asked.minutes + arrives.days * ${DAY} + toward.sign * (other."heldShiftMinutes" - own."heldShiftMinutes") AS minutes) held
    WHERE here.id = ${periodId}::uuid
      ${airlines ? Prisma.sql`AND own.airline = ANY(${airlines}::text[])` : Prisma.empty}
      ${requestIds ? Prisma.sql`AND own.id = ANY(${requestIds}::uuid[])` : Prisma.empty}
      -- Less than a step comes of rounding times to the grid.
      AND abs(held.minutes - flight.minutes) >= ${STEP_MINUTES}::int
      AND EXISTS (SELECT FROM generate_series(0, own."lastDate"::date - own."firstDate"::date) AS nth
        WHERE ${operatesSql("own", `own."firstDate"::date + nth`)}
          AND ${operatesSql("other", `own."firstDate"::date + nth + toward.sign * arrives.days`)})
    ORDER BY own.position, abs(held.minutes - flight.minutes) DESC`;
}

/** The minutes would give away the other slot's time, so they are only for those who may read it. */
function warningOf({ actor }: Call, mismatch: Mismatch): Warning {
  const { id, airline, otherAirport, otherPeriod, flightMinutes, heldMinutes } = mismatch;
  const subject = `The slot of the ${describeRequest(mismatch)}`;
  if (!readsAirline(accessTo(actor, otherPeriod), airline)) {
    const message = `${subject} does not match the flight's duration, given its slot at ${otherAirport} in another coordinator's period.`;
    return { kind: "flight_duration", message, requestId: id };
  }
  const gap =
    heldMinutes < 0 ? `have it arrive ${-heldMinutes} minutes before it departs` : `are ${heldMinutes} minutes apart`;
  const message = `${subject} and its slot at ${otherAirport} in "${otherPeriod.name}" ${gap}, but the flight takes ${flightMinutes} minutes.`;
  return { kind: "flight_duration", message, requestId: id, otherPeriodId: otherPeriod.id };
}

/** It checks no rights to the period's own requests: `scope` must hold only those that the caller may read. */
export function flightDurationWarnings(call: Call, period: Period, scope: Scope): Listing<Warning> {
  const { prisma } = call.db;
  const mismatches = mismatchesSql(period.id, scope);
  return {
    async count() {
      const [{ count }] = await prisma.$queryRaw<[{ count: number }]>`SELECT count(*)::int FROM (${mismatches}) found`;
      return count;
    },
    async rows(skip, take) {
      const rows = await prisma.$queryRaw<Mismatch[]>`${mismatches} OFFSET ${skip} LIMIT ${take}`;
      return rows.map((row) => warningOf(call, row));
    },
  };
}
