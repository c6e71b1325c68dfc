import {
  dayNumber,
  EVERY_DAY,
  MINUTES_PER_DAY,
  weekdayOf,
  type MovementKind,
  type Season,
  type SeriesDates,
} from "#libs/domain/index.ts";
import { dateInSeason, MONTHS } from "../../cells/date.ts";
import { splitDesignator, type Designator } from "../../cells/flight.ts";
import { placedDays } from "../../cells/weekdays.ts";
import { BadLine, quote, warningIn, type FileIssue, type Place } from "../../input/issues.ts";
import { everOperates, neverOperates } from "../../series.ts";
import { formatDayMonth, formatHhmm, parseHhmm } from "../fields.ts";
import type { FileSlotLine, LineEnd } from "./types.ts";

export const COORDINATOR_ACTIONS = "KHOUTXW";
const ACTIONS = `NBVYFCMRLIDAPZ${COORDINATOR_ACTIONS}`;
/** CSXXX, 9HABC, D-IABC, N123AB. */
const REGISTRATION = /^(\d?[A-Z]{4,6}|[A-Z]\d[A-Z]{3}|[A-Z\d]{1,2}-[A-Z][A-Z\d]{2,4}|N\d{1,4}[A-Z]{2})$/;

export interface LineContext {
  readonly place: Place & { readonly line: number };
  readonly season: Season;
  /** A coordinator's listing may have irregular lines, which a request may not. */
  readonly isFromCoordinator: boolean;
  readonly issues: FileIssue[];
}

type Route = Pick<LineEnd, "timeMinutes" | "station" | "farStation">;

/** Whether a text has a data line's shape, sound or not: it tells one from a greeting. */
export function looksLikeDataLine(text: string): boolean {
  return /^\S{1,9}( +\S{1,8}){0,2} +\d\d?[A-Z]{3}\S* .*[A-Z\d]{6}/i.test(text) && /\d{3}/.test(text);
}

/** Reads a line's fields from left to right. */
export class LineReader {
  readonly columns: Record<string, number> = {};
  private readonly words: { text: string; column: number }[];
  private readonly endColumn: number;

  constructor(
    text: string,
    indent: number,
    readonly context: LineContext,
  ) {
    this.words = [...text.slice(1).matchAll(/\S+/g)].map((word) => ({
      text: word[0],
      column: indent + word.index + 2,
    }));
    this.endColumn = indent + text.trimEnd().length + 1;
  }

  peek(ahead = 0): string {
    return this.words[ahead]?.text ?? "";
  }

  next(field: string): string {
    const word = this.words.shift();
    this.columns[field] = word?.column ?? this.endColumn;
    return word?.text ?? this.fail(field, "The line ends before this field.");
  }

  fail(field: string, message: string): never {
    throw new BadLine({ ...this.context.place, column: this.columns[field], field }, message);
  }

  warn(field: string, message: string): void {
    this.context.issues.push(warningIn({ ...this.context.place, column: this.columns[field], field }, message));
  }

  irregular(field: string, message: string): void {
    if (this.context.isFromCoordinator) this.warn(field, message);
    else this.fail(field, message);
  }
}

function readFlight(reader: LineReader, kind: MovementKind): Designator {
  const field = `${kind} flight`;
  const text = reader.next(field);
  const designator = splitDesignator(text);
  if (designator) return designator;
  const message = `${quote(text)} is not an airline and a flight number, such as ZZ101.`;
  if (REGISTRATION.test(text) && !reader.context.isFromCoordinator)
    reader.fail(field, `${message} Slots by registration are not supported.`);
  if (!/^[A-Z\d]{2,10}$/.test(text)) reader.fail(field, message);
  reader.irregular(field, message);
  return text.length === 2 ? { airline: text, flight: "" } : { airline: "", flight: text };
}

/** In a query, a period needs no weekdays. */
export function readDates(reader: LineReader, season: Season, needsDays = true): SeriesDates {
  const text = reader.next("dates");
  const parts =
    /^(\d\d[A-Z]{3})(\d\d[A-Z]{3})?$/.exec(text) ??
    reader.fail("dates", `${quote(text)} is not a date or a period, such as 05APR or 05APR25OCT.`);
  const [firstDate, lastDate] = [parts[1], parts[2] ?? parts[1]].map(
    (part) =>
      dateInSeason(season, MONTHS.indexOf(part.slice(2)) + 1, part.slice(0, 2)) ??
      reader.fail("dates", `${quote(part)} is not a date in ${season.code}.`),
  );
  const outside = [firstDate, lastDate].find((date) => date < season.firstDate || date > season.lastDate);
  if (outside) {
    const [opens, closes] = [season.firstDate, season.lastDate].map((date) => `${formatDayMonth(date)} (${date})`);
    reader.irregular(
      "dates",
      `${formatDayMonth(outside)} is outside ${season.code}, whose first day is ${opens} and last day ${closes}. Each season needs its own message.`,
    );
  }
  if (lastDate < firstDate) reader.fail("dates", `The period ends on ${lastDate}, before it starts on ${firstDate}.`);
  if (firstDate === lastDate && reader.peek().length !== 7)
    return { firstDate, lastDate, days: String(weekdayOf(dayNumber(firstDate))) };
  if (!needsDays && !reader.peek()) return { firstDate, lastDate, days: EVERY_DAY };
  const marks = reader.next("days");
  const days =
    placedDays(marks) ?? reader.fail("days", `${quote(marks)} is not seven places for weekdays, such as 1030500.`);
  const dates = { firstDate, lastDate, days };
  if (!everOperates(dates)) reader.fail("days", neverOperates(dates));
  const unused = [...days].filter((day) => !everOperates({ ...dates, days: day }));
  if (unused.length > 0) reader.warn("days", neverOperates({ ...dates, days: unused.join("") }));
  return dates;
}

function readEquipment(reader: LineReader): { seats?: number; aircraftType: string } {
  const text = reader.next("equipment");
  const message = `${quote(text)} is not three digits of seats and an aircraft type, such as 180320.`;
  const [, seats, aircraftType] = /^(\d{3})?([A-Z\d]{3})$/.exec(text) ?? reader.fail("equipment", message);
  if (!seats) reader.irregular("equipment", "The number of seats is missing.");
  return seats ? { seats: Number(seats), aircraftType } : { aircraftType };
}

// Both split by length, since a station may be written in digits.
const INBOUND = /^(?<far>[A-Z\d]{3})?(?<station>[A-Z\d]{3})(?<time>\d{4})?$/;
const OUTBOUND = /^(?:(?<time>\d{4})(?<nights>\d)?)?(?<station>[A-Z\d]{3})(?<far>[A-Z\d]{3})?$/;

function whyNotRoute(text: string, kind: MovementKind): string {
  if (kind === "arrival" && /^\d{4}/.test(text))
    return `${quote(text)} is a departure. A line with only a departure has a space after its action code.`;
  if (kind === "departure" && /^[A-Z]+\d{4}$/.test(text))
    return `${quote(text)} is an arrival. An arrival's flight follows the action code with no space.`;
  return `${quote(text)} is not ${kind === "arrival" ? "a station and a time, such as LHR0900" : "a time and a station, such as 1000LHR"}.`;
}

function readRoute(reader: LineReader, kind: MovementKind, arrival?: Route): Route {
  const text = reader.next(kind);
  const { far, station, time, nights } =
    (kind === "arrival" ? INBOUND : OUTBOUND).exec(text)?.groups ?? reader.fail(kind, whyNotRoute(text, kind));
  if (!time && /\d/.test(text)) reader.fail(kind, whyNotRoute(text, kind));
  if ([far, station].some((code) => /\d/.test(code ?? "")))
    reader.irregular(kind, `${quote(text)} has digits where a station belongs.`);
  const stations = { station, ...(far && far !== station && { farStation: far }) };
  if (!time) {
    reader.irregular(kind, `The ${kind} has no time.`);
    return stations;
  }
  if (nights && !arrival) reader.fail(kind, "Only a turnaround has an overnight digit after its time.");
  const timeMinutes =
    (parseHhmm(time) ?? reader.fail(kind, `${quote(time)} is not a time from 0000 to 2400.`)) +
    Number(nights ?? 0) * MINUTES_PER_DAY;
  if (timeMinutes <= (arrival?.timeMinutes ?? -1)) {
    reader.fail(
      kind,
      `The departure is not after the arrival. For a night stop, put the overnight digit after its time: ${formatHhmm(timeMinutes)}1${station}.`,
    );
  }
  return { timeMinutes, ...stations };
}

function readServices(reader: LineReader, count: number): { types: string; everyWeeks?: number } {
  const text = reader.next("service type");
  const [, types = "", rate = "1"] = /^([A-Z]+)(\d)?$/.exec(text) ?? [];
  if (types.length !== count)
    reader.fail(
      "service type",
      `${quote(text)} is not ${count === 2 ? "two service types, such as JJ" : "one service type, such as J"}.`,
    );
  if (rate !== "1" && rate !== "2")
    reader.fail("service type", `The frequency rate is ${rate}. It may only be 2, for every second week.`);
  if (reader.peek()) reader.fail("end of line", `${quote(reader.next("end of line"))} follows the last field.`);
  return { types, ...(rate === "2" && { everyWeeks: 2 }) };
}

/** Which ends a line has, and whether it names their flights. */
function shapeOf(reader: LineReader, text: string): { kinds: MovementKind[]; hasFlights: boolean } {
  const isDate = (word: string): boolean =>
    /^\d\d[A-Z]{3}/.test(word) || /^\d(JAN|FEB|MAR|APR|MAY|JUN|JUL|AUG|SEP|OCT|NOV|DEC)/.test(word);
  if (isDate(reader.peek())) return { kinds: [text.startsWith("  ", 1) ? "departure" : "arrival"], hasFlights: false };
  if (!isDate(reader.peek(1)) && (isDate(reader.peek(2)) || splitDesignator(reader.peek(1))))
    return { kinds: ["arrival", "departure"], hasFlights: true };
  return { kinds: [text[1] === " " ? "departure" : "arrival"], hasFlights: true };
}

/** One data line in upper case, without its additional information. Throws a `BadLine` at the first error. */
export function readSlotLine(text: string, indent: number, context: LineContext): FileSlotLine {
  const reader = new LineReader(text, indent, context);
  const action = text[0];
  reader.columns.action = indent + 1;
  // Many words start with an action code, but a data line has a flight number or a date.
  if (!/^.\s*[A-Z\d]{2,3}\d|\d[A-Z]{3}/.test(text))
    reader.fail("action", `${quote(text)} is not a data line. Free text must start with SI or GI.`);
  if (action === "E") reader.fail("action", "E lines are not supported. Delete series with D lines.");
  if (!ACTIONS.includes(action))
    reader.fail("action", `${quote(action)} is not an action code. Free text must start with SI or GI.`);
  const { kinds, hasFlights } = shapeOf(reader, text);
  if (!hasFlights) reader.irregular("action", "The line names no flight.");
  const flights = kinds.map((kind) => (hasFlights ? readFlight(reader, kind) : { airline: "", flight: "" }));
  const dates = readDates(reader, context.season);
  const equipment = readEquipment(reader);
  const routes = [readRoute(reader, kinds[0])];
  if (kinds[1]) routes.push(readRoute(reader, kinds[1], routes[0]));
  const { types, ...weeks } = readServices(reader, kinds.length);
  const ends = Object.fromEntries(
    kinds.map((kind, i) => [kind, { ...flights[i], ...routes[i], serviceType: types[i] }]),
  );
  return {
    action,
    ...ends,
    ...dates,
    ...weeks,
    ...equipment,
    tags: {},
    line: context.place.line,
    columns: reader.columns,
  };
}
