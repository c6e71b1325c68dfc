import { parseSeason } from "#libs/domain/index.ts";
import { routeIn } from "../cells/airport.ts";
import { plainName } from "../cells/words.ts";
import { quote } from "../input/issues.ts";
import type { ColumnReason } from "../table/header.ts";
import type { Mapped, MappingError } from "../table/mapping.ts";
import { canonicalAirport } from "../zones/airports.ts";
import { DATE_FIELDS, SHEET_COLUMNS, TIME_FIELDS, WEEKDAY_FIELDS, type SheetField } from "./columns.ts";
import {
  hasDate,
  isCount,
  isDesignator,
  isPlainlyWeekdays,
  isSurfaceVehicle,
  isTime,
  isWeekdays,
  shapeOf,
  type Contents,
} from "./contents.ts";
import { namesSomethingElse, readHeading, type Heading, type HeadingMatch } from "./headings.ts";
import { weekdayColumns } from "./weekday-columns.ts";

/** A wrong choice of these moves a flight, so two columns that fit alike are an error. */
const DECISIVE: readonly SheetField[] = [...TIME_FIELDS, ...DATE_FIELDS, "days", "origin", "destination"];
/** Everyday words head these, so such a column is taken only if its contents agree. */
const MUST_FIT: readonly SheetField[] = [
  ...(["route", "airport", "kind", "timeMinutes", "otherAirport", "arrivalFlight", "departureFlight"] as const),
  ...(["arrivalDate", "departureDayOffset", "arrivalDayOffset", "stops", "year", "month", "dayOfMonth"] as const),
  ...(["market", "passengers"] as const),
];

interface Candidate extends HeadingMatch {
  readonly position: number;
  /** Compared place by place; the lower comes first. */
  readonly order: readonly number[];
}

function compare(a: Candidate, b: Candidate): number {
  return a.order.map((value, index) => value - b.order[index]).find(Boolean) ?? 0;
}

/** Which column of a flight sheet is which: by the user's mapping, then by heading and contents, then by contents alone. */
export class Assignment {
  readonly positions = new Map<SheetField, number>();
  readonly reasons = new Map<number, ColumnReason>();
  readonly errors: MappingError[];
  /** Whether the times are there both in UTC and on another clock. */
  hasTwoClocks = false;
  private readonly parsed: readonly Heading[];

  constructor(
    readonly headings: readonly string[],
    readonly contents: Contents,
    mapped: Mapped,
  ) {
    this.parsed = headings.map(readHeading);
    this.errors = [...mapped.errors];
    for (const position of mapped.taken) this.reasons.set(position, "mapping");
    for (const [field, position] of mapped.positions) this.positions.set(field as SheetField, position);
    this.takeWeekdayColumns();
    this.takeDayOfMonth();
    this.takeByHeading();
    this.takeByContents();
    this.dropUnused();
  }

  has(...fields: readonly SheetField[]): boolean {
    return fields.some((field) => this.positions.has(field));
  }

  headingOf(field: SheetField): Heading | undefined {
    return this.parsed[this.positions.get(field) ?? -1];
  }

  textsOf(field: SheetField): string[] {
    const position = this.positions.get(field);
    return position === undefined ? [] : this.contents.textsAt(position);
  }

  timesHaveDates(): boolean {
    return TIME_FIELDS.some((field) =>
      this.textsOf(field).some((text) => text.length > 9 && hasDate(text.replace(/[.,]\d+$/, ""))),
    );
  }

  /** The columns that are neither read nor mapped to be ignored. */
  unread(): number[] {
    return [...this.headings.keys()].filter((at) => !this.reasons.has(at));
  }

  /** The columns that are not read, and of which neither the mapping nor their heading says why. */
  unexplained(): number[] {
    return this.unread().filter((at) => !namesSomethingElse(this.headings[at]));
  }

  /** Whether an unread column is headed as a field that another column gives, on another clock for instance. */
  namesReadField(position: number): boolean {
    return this.parsed[position].matches.some(({ field }) => this.has(field));
  }

  private isMapped(field: SheetField): boolean {
    return this.reasons.get(this.positions.get(field) ?? -1) === "mapping";
  }

  /** Whether the weekdays' column may as well count flights per week. */
  mayCountFlights(): boolean {
    const texts = this.textsOf("days");
    if (texts.length === 0 || this.isMapped("days")) return false;
    const position = this.positions.get("days") ?? -1;
    const counts = this.contents.cellsAt(position).join();
    const isCountOf = (at: number): boolean =>
      this.contents.textsAt(at).some(isPlainlyWeekdays) &&
      this.contents
        .cellsAt(at)
        .map((text) => text.match(/[1-7]/g)?.length)
        .join() === counts;
    const isFrequency = /fre[qc]|\/ ?w(ee)?k/i.test(this.headings[position]) || this.unexplained().some(isCountOf);
    return texts.every((text) => (isFrequency ? /^\d\d?(\.0|\/7| ?x.*)?$/i : /^\d\/7$/).test(text));
  }

  private take(field: SheetField, position: number, reason: ColumnReason): void {
    if (this.positions.has(field) || this.reasons.has(position)) return;
    this.positions.set(field, position);
    this.reasons.set(position, reason);
  }

  private drop(...fields: readonly SheetField[]): void {
    for (const field of fields.filter((each) => !this.isMapped(each))) {
      this.reasons.delete(this.positions.get(field) ?? -1);
      this.positions.delete(field);
    }
  }

  private takeWeekdayColumns(): void {
    if (this.has("days")) return;
    for (const [day, position] of weekdayColumns(this.headings).entries())
      if (position >= 0) this.take(WEEKDAY_FIELDS[day], position, "heading");
  }

  /** Beside a year and a month, "day" is no weekday. */
  private takeDayOfMonth(): void {
    const names = this.headings.map(plainName);
    const isDated = names.includes("year") && names.includes("month") && !names.includes("dayofmonth");
    const position = names.indexOf("day");
    if (isDated && position >= 0 && this.contents.isFullOf(position, isCount))
      this.take("dayOfMonth", position, "heading");
  }

  private candidate(match: HeadingMatch, position: number): Candidate[] {
    const { field, rank, isListed } = match;
    const { contents } = this;
    const share = contents.share(position, shapeOf(field));
    const isDates = DATE_FIELDS.some((each) => each === field);
    const fit = Number.isNaN(share) ? 1 : share >= 0.5 ? 0 : 2;
    // A column with a few bad cells keeps its field, so that they are named. One that holds something else does not.
    const holdsOther =
      MUST_FIT.includes(field) ||
      (isDates ? [isCount, isTime].some((shape) => contents.isFullOf(position, shape)) && rank > 0 : false) ||
      (!isListed && field !== "airline" && !isDates && !contents.textsAt(position).some((text) => /\d/.test(text)));
    if (fit === 2 && holdsOther && (rank > 0 || !isListed || MUST_FIT.includes(field))) return [];
    const { clock, timeRank } = this.parsed[position];
    const isTimed = TIME_FIELDS.some((each) => each === field);
    const clockRank = clock === "utc" ? 0 : clock === undefined ? 3 : clock === "local" ? 2 : 1;
    const order = [fit, isTimed ? timeRank : 0, isTimed || isDates || field === "days" ? clockRank : 0, rank];
    return [{ ...match, position, order }];
  }

  private takeByHeading(): void {
    const candidates = this.parsed
      .flatMap(({ matches }, at) => (this.reasons.has(at) ? [] : matches.flatMap((match) => this.candidate(match, at))))
      // An airport fits "from" only as an origin, so the order among fields matters only for an empty column.
      .sort(compare);
    const taken: Candidate[] = [];
    for (const candidate of candidates) {
      if (this.has(candidate.field) || this.reasons.has(candidate.position)) continue;
      this.take(candidate.field, candidate.position, "heading");
      taken.push(candidate);
    }
    const left = candidates.filter(({ position }) => !this.reasons.has(position));
    for (const winner of taken) {
      const rivals = left.filter(({ field }) => field === winner.field);
      for (const rival of rivals) this.checkRival(winner, rival);
      if (TIME_FIELDS.some((field) => field === winner.field) && this.parsed[winner.position].clock === "utc")
        this.hasTwoClocks ||= rivals.some(
          ({ order }) => order[0] === 0 && order[1] === winner.order[1] && order[2] > 0 && order[2] < 3,
        );
    }
  }

  private checkRival(winner: Candidate, rival: Candidate): void {
    if (compare(winner, rival) !== 0) return;
    const [first, second] = [winner, rival].map(({ position }) => this.headings[position].trim());
    const [cells, others] = [winner, rival].map(({ position }) =>
      this.contents.cellsAt(position).map(canonicalAirport),
    );
    const place = { column: rival.position + 1, field: second };
    if (plainName(first) === plainName(second)) {
      this.errors.push({
        ...place,
        message: `Column ${winner.position + 1} has this heading too. Remove one, or map them by position.`,
      });
    } else if (DECISIVE.includes(winner.field) && cells.some((cell, row) => cell !== others[row])) {
      const name = SHEET_COLUMNS[winner.field].heading;
      this.errors.push({
        ...place,
        message: `Both this column and ${quote(first)} may be the ${name}. Map the one that is.`,
      });
    }
  }

  private takeOnly(field: SheetField, fits: (position: number) => boolean): void {
    const [position, second] = this.unexplained().filter(fits);
    if (position === undefined || second !== undefined) return;
    this.drop(field);
    this.take(field, position, "contents");
  }

  private takeByContents(): void {
    const { contents } = this;
    const isAll = (at: number, shape: (text: string) => boolean): boolean => contents.share(at, shape) === 1;
    const isOneDate = this.has("date") && !this.has("firstDate", "lastDate", "dates");
    if (!isOneDate && !this.has(...WEEKDAY_FIELDS) && (!this.has("days") || this.mayCountFlights())) {
      // Beside a count, a column that is headed as weekdays need not be written in seven places.
      const isHeaded = (at: number): boolean => this.parsed[at].matches.some(({ field }) => field === "days");
      this.takeOnly(
        "days",
        (at) => isAll(at, isWeekdays) && (isHeaded(at) || contents.textsAt(at).some(isPlainlyWeekdays)),
      );
    }
    if (!this.has("origin", "destination", "route", "otherAirport"))
      this.takeOnly("route", (at) => isAll(at, (text) => text.length > 6 && routeIn(text) !== null));
    if (!this.has(...DATE_FIELDS, "dayOfMonth", "arrivalDate") && !this.timesHaveDates())
      this.takeOnly("dates", (at) => isAll(at, (text) => parseSeason(text) !== null));
    if (!this.has("vehicle")) {
      const isRemarks = (at: number): boolean => /remark|note|comment|connect/i.test(this.headings[at]);
      const isWords = (at: number): boolean => isAll(at, (text) => !text.includes(" "));
      this.takeOnly("vehicle", (at) => !isRemarks(at) && isWords(at) && contents.textsAt(at).some(isSurfaceVehicle));
    }
    if (!this.has("flight", "arrivalFlight", "departureFlight", "airline")) {
      const isFlight = (text: string): boolean => isDesignator(text) && !/^([ABE]\d{3}|[A-Z]{2,3}-?\d\d?)$/.test(text);
      this.takeOnly("flight", (at) => contents.cellsAt(at).length > 0 && contents.cellsAt(at).every(isFlight));
    }
  }

  /** Leaves unread what the sheet's layout has no use for. */
  private dropUnused(): void {
    const hasBothEnds = this.has("origin") && this.has("destination");
    if (hasBothEnds) this.drop("route", "otherAirport");
    if (this.has("route")) this.drop("origin", "destination", "otherAirport");
    if (this.has("flight")) this.drop("arrivalFlight", "departureFlight");
    if (this.has("departureMinutes", "arrivalMinutes")) {
      this.drop("timeMinutes");
      if ((hasBothEnds || this.has("route")) && this.has("flight")) this.drop("kind", "airport");
    }
    if (this.has("firstDate") && this.textsOf("firstDate").length > 0) this.drop("date");
    if (this.has("firstDate", "lastDate", "dates")) this.drop("arrivalDate");
    const dateParts = ["year", "month", "dayOfMonth"] as const;
    if (this.has(...DATE_FIELDS) || !dateParts.every((field) => this.has(field))) this.drop(...dateParts);
    if (this.has(...WEEKDAY_FIELDS)) this.drop("days");
  }
}
