import {
  MINUTES_PER_DAY,
  normalFlightNumber,
  parseUtcOffset,
  seasonOf,
  type DateRange,
  type IsoDate,
  type Season,
  type SeriesDates,
} from "#libs/domain/index.ts";
import { calendarDate, MONTHS } from "../../cells/date.ts";
import { placedDays } from "../../cells/weekdays.ts";
import { BadLine, quote, warningIn, type FileIssue } from "../../input/issues.ts";
import type { FileLeg, Onward } from "../../legs/leg.ts";
import { atTimeOfDay, clipSeries, everOperates, neverOperates, nextOccurrence } from "../../series.ts";
import { parseHhmm, formatTerminal } from "../fields.ts";
import { fieldOf, LEG, OPEN_DATE, placeIn, rawField, type Field, type SsimRecord } from "./layout.ts";

/** What the carrier record above a leg, and the reader's caller, say of it. */
interface LegContext {
  readonly isLocal: boolean;
  readonly season: Season | null;
  /** What an open-ended period is cut to, before the carrier's season. */
  readonly range?: DateRange;
  readonly issues: FileIssue[];
  warnOnce(record: SsimRecord, field: Field, message: string): void;
}

const AIRLINE = /^[A-Z0-9]{2,3}$/;
const STATION = /^[A-Z0-9]{3}$/;

function fail(record: SsimRecord, field: Field, wanted: string): never {
  const text = fieldOf(record, field);
  throw new BadLine(
    placeIn(record, field),
    text ? `${quote(text)} is not ${wanted}.` : `This is blank, and must be ${wanted}.`,
  );
}

function matching(record: SsimRecord, field: Field, pattern: RegExp, wanted: string): string {
  const text = fieldOf(record, field);
  return pattern.test(text) ? text : fail(record, field, wanted);
}

/** `05APR27`, or null. */
export function parseSsimDate(text: string): IsoDate | null {
  const [, day, month, year] = /^(\d\d)([A-Z]{3})(\d\d)$/.exec(text) ?? [];
  return day ? calendarDate(year, MONTHS.indexOf(month) + 1, day) : null;
}

/** Null for an open end. */
function readDate(record: SsimRecord, field: Field): IsoDate | null {
  const text = rawField(record, field);
  return text === OPEN_DATE ? null : (parseSsimDate(text) ?? fail(record, field, "a date such as 05APR27"));
}

/** The first of the fields that is filled, less any offset; undefined where all are blank. */
function readTime(record: SsimRecord, fields: readonly Field[], offset?: Field): number | undefined {
  const field = fields.find((each) => fieldOf(record, each) !== "");
  if (!field) return undefined;
  const minutes = parseHhmm(rawField(record, field)) ?? fail(record, field, "a time such as 0745");
  return minutes - (offset ? readOffset(record, offset) : 0);
}

function readOffset(record: SsimRecord, field: Field): number {
  const text = rawField(record, field);
  return (/^[+-]\d{4}$/.test(text) ? parseUtcOffset(text) : null) ?? fail(record, field, "an offset such as +0100");
}

/** Days after the flight's first departure; undefined where blank. */
function readVariation(record: SsimRecord, field: Field): number | undefined {
  const text = matching(record, field, /^[\dAJ]?$/, "a digit, or A for the day before");
  return text === "" ? undefined : /\d/.test(text) ? Number(text) : -1;
}

/** In UTC, from the midnight that opens the record's dates. */
function readTimes(record: SsimRecord, context: LegContext): [departure?: number, arrival?: number] {
  const { isLocal, issues } = context;
  const departure = readTime(
    record,
    [LEG.departureMinutes, LEG.passengerDeparture],
    isLocal ? LEG.departureOffset : undefined,
  );
  const arrival = readTime(record, [LEG.arrivalMinutes, LEG.passengerArrival], isLocal ? LEG.arrivalOffset : undefined);
  if (departure === undefined && arrival === undefined) fail(record, LEG.departureMinutes, "a time such as 0745");
  if (departure === undefined || arrival === undefined) {
    const field = departure === undefined ? LEG.departureMinutes : LEG.arrivalMinutes;
    context.warnOnce(record, field, "A leg whose time is blank here gives only its other end.");
    return [departure, arrival];
  }
  const first = nextOccurrence(arrival, departure);
  const arrivalDays = readVariation(record, LEG.arrivalVariation);
  if (arrivalDays === undefined) return [departure, first];
  const stated = arrival + (arrivalDays - (readVariation(record, LEG.departureVariation) ?? 0)) * MINUTES_PER_DAY;
  if (stated > departure) return [departure, stated];
  const message = "By this, the leg would land before it leaves. The first arrival after the departure is taken.";
  issues.push(warningIn(placeIn(record, LEG.arrivalVariation), message));
  return [departure, first];
}

/** The cabins of `J14W34Y316VV364` added up. What follows VV names a version. */
function seatsOf(configuration: string): number | undefined {
  const cabins = configuration.split("VV")[0].match(/\d+/g);
  return cabins?.reduce((sum, seats) => sum + Number(seats), 0);
}

export function layoverDays(record: SsimRecord, field: Field): number {
  return Number(/\d/.exec(rawField(record, field)) ?? 0);
}

function readOnward(record: SsimRecord, airline: string): Onward | undefined {
  if (fieldOf(record, LEG.onward) === "") return undefined;
  const number = matching(record, LEG.onward, /^\d+$/, "a flight number");
  return {
    airline: fieldOf(record, LEG.onwardAirline) || airline,
    flight: normalFlightNumber(number + fieldOf(record, LEG.onwardSuffix)),
    layoverDays: layoverDays(record, LEG.layover),
  };
}

/** The record's dates, with the range that they are to be cut to if an end is open. */
function readDates(record: SsimRecord, context: LegContext): { dates: SeriesDates; cutTo?: DateRange } {
  const [first, last] = [readDate(record, LEG.firstDate), readDate(record, LEG.lastDate)];
  const days =
    placedDays(rawField(record, LEG.days)) ?? fail(record, LEG.days, "seven places for weekdays, such as 1 3 5");
  const rate = matching(record, LEG.everyWeeks, /^[12]?$/, "blank for weekly or 2 for fortnightly");
  const weeks = { days, ...(rate === "2" && { everyWeeks: 2 }) };
  if (first && last) {
    if (last < first)
      throw new BadLine(placeIn(record, LEG.lastDate), `The period ends on ${last}, before it starts on ${first}.`);
    return { dates: { firstDate: first, lastDate: last, ...weeks } };
  }
  const known = first ?? last;
  const { season } = context;
  const fits = season && (first ?? "") <= season.lastDate && (last ?? "9") >= season.firstDate;
  const cutTo = context.range ?? (fits ? season : known && seasonOf(known));
  const place = placeIn(record, first ? LEG.lastDate : LEG.firstDate);
  if (!cutTo) throw new BadLine(place, "The period is open at both ends. Name the season.", "season");
  context.issues.push(
    warningIn(place, `The period is open-ended, and is cut to ${cutTo.firstDate} to ${cutTo.lastDate}.`, "season"),
  );
  return { dates: { firstDate: first ?? "1999-01-04", lastDate: last ?? "2100-12-31", ...weeks }, cutTo };
}

function readTerminals(record: SsimRecord, { issues }: LegContext): FileLeg["endDetails"] {
  const ends = (["departure", "arrival"] as const).flatMap((kind) => {
    const field = LEG[`${kind}Terminal`];
    const terminal = fieldOf(record, field);
    if (formatTerminal(terminal)) return [[kind, { terminal }]];
    if (terminal)
      issues.push(warningIn(placeIn(record, field), `${quote(terminal)} is not a terminal, and is not read.`));
    return [];
  });
  return ends.length > 0 ? Object.fromEntries(ends) : undefined;
}

/** A type 3 record in UTC. It is one leg, unless cutting an open-ended period leaves none or two. */
export function readLeg(record: SsimRecord, context: LegContext): FileLeg[] {
  const airline = matching(record, LEG.airline, AIRLINE, "an airline designator");
  const number = matching(record, LEG.flight, /^\d+$/, "a flight number");
  const flight = normalFlightNumber(number + matching(record, LEG.suffix, /^[A-Z]?$/, "a letter"));
  const { dates, cutTo } = readDates(record, context);
  const origin = matching(record, LEG.origin, STATION, "an airport code");
  const destination = matching(record, LEG.destination, STATION, "an airport code");
  const [departure, arrival] = readTimes(record, context);
  const onward = readOnward(record, airline);
  if (!everOperates(dates)) {
    context.issues.push(warningIn(placeIn(record, LEG.days), `${neverOperates(dates)} The leg is left out.`));
    return [];
  }
  const { dates: utcDates, dayOffset } = atTimeOfDay(dates, departure ?? arrival ?? 0);
  const skippedMinutes = dayOffset * MINUTES_PER_DAY;
  const details = {
    seats: seatsOf(fieldOf(record, LEG.seats)),
    aircraftType: fieldOf(record, LEG.aircraftType) || undefined,
    serviceType: fieldOf(record, LEG.serviceType) || undefined,
  };
  const endDetails = readTerminals(record, context);
  return (cutTo ? clipSeries(utcDates, cutTo) : [utcDates]).map((part) => ({
    line: record.line,
    airline,
    flight,
    origin,
    destination,
    departureMinutes: departure === undefined ? undefined : departure - skippedMinutes,
    arrivalMinutes: arrival === undefined ? undefined : arrival - skippedMinutes,
    onward,
    details,
    endDetails,
    ...part,
  }));
}
