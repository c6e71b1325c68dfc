import { date } from "../cells/date.ts";
import { plainName } from "../cells/words.ts";
import { errorIn, quote, warningIn, type FileIssue, type Place } from "../input/issues.ts";
import { statedInTitle } from "../table/clock-names.ts";
import { missingColumn } from "../table/header.ts";
import type { Table } from "../table/read.ts";
import type { Assignment } from "./assign.ts";
import { DATE_FIELDS, SHEET_COLUMNS, TIME_FIELDS, WEEKDAY_FIELDS, type SheetField } from "./columns.ts";
import { hasDate, isPlainlyWeekdays, isTime, isWeekdays, looksLikeDate, shapeOf, type Shape } from "./contents.ts";
import type { SheetHeader } from "./header.ts";
import { namesRevision } from "./headings.ts";
import { isColumnOfMarks, looksLikeWeekdays, namesWeekday } from "./weekday-columns.ts";

const WOULD_DO: Partial<Record<SheetField, string>> = {
  flight: "Flight, Flt No",
  origin: "From, Orig, Dep Airport, or a Route such as LIS-MAD",
  destination: "To, Dest, Arr Airport, or a Route such as LIS-MAD",
  departureMinutes: "STD, Dep Time, or STA or Arr Time for an arrival",
  arrivalMinutes: "STA, Arr Time",
  kind: "Kind, ArrDep",
};

const PART_OF_YEAR = /^(month|mes|mois|monat|week|wk|kw|semana|semaine|woche)(no|nr|number)?$/;

function nameOf({ headings }: Assignment, position: number): string {
  return headings[position].trim() === "" ? `column ${position + 1}` : quote(headings[position].trim());
}

function placeOf(header: Place, { headings }: Assignment, position: number): Place {
  return { ...header, column: position + 1, field: headings[position]?.trim() || undefined };
}

/** An error for each column that the sheet lacks, with the unread ones that look like it. */
export function missingColumns(header: Place, { assignment, missingFields, headings }: SheetHeader): FileIssue[] {
  return missingFields.map((field) => {
    const shape = TIME_FIELDS.some((each) => each === field) ? isTime : shapeOf(field);
    const alike = assignment.unexplained().filter((position) => assignment.contents.isFullOf(position, shape));
    const names = alike.slice(0, 5).map((position) => nameOf(assignment, position));
    const hint = names.length > 0 ? ` By its contents it may be ${names.join(" or ")}.` : "";
    const { heading } = SHEET_COLUMNS[field];
    return errorIn({ ...header, field: heading }, missingColumn(heading, headings, WOULD_DO[field]) + hint, "columns");
  });
}

/** Whether no date of a column is before the row's own, and some are over two days after: too late for an arrival. */
function mayEndSeries(assignment: Assignment, position: number): boolean {
  const start = assignment.positions.get("firstDate") ?? assignment.positions.get("date");
  if (start === undefined || assignment.has("firstDate")) return true;
  const [firsts, lasts] = [start, position].map((at) => assignment.contents.cellsAt(at));
  return (["dmy", "mdy"] as const).some((dateOrder) => {
    const read = date.reader(() => [], { dateOrder, season: "S28" });
    const spans = lasts.map((last, row) => Date.parse(String(read(last))) - Date.parse(String(read(firsts[row]))));
    return !spans.some((span) => span < 0) && spans.some((span) => span > 2 * 86_400_000);
  });
}

/** What would be assumed for want of a column, and the unread columns that may be it. */
interface Assumption {
  readonly holds: string;
  readonly otherwise: string;
  readonly remedy: string;
  readonly positions: readonly number[];
}

function assumptions(assignment: Assignment): Assumption[] {
  const { contents, headings } = assignment;
  const unread = assignment.unexplained();
  const fullOf = (shape: Shape): number[] => unread.filter((position) => contents.isFullOf(position, shape));
  // "Leg Date" and "Actual Date" seem to name something else, but their contents leave no doubt.
  const plainlyFullOf = (shape: Shape): number[] =>
    assignment.unread().filter((at) => !namesRevision(headings[at]) && contents.isFullOf(at, shape));
  const isFilled = (...fields: SheetField[]): boolean => fields.some((field) => assignment.textsOf(field).length > 0);
  const isDated = assignment.timesHaveDates() || isFilled("dayOfMonth", "arrivalDate");
  const hasFirst = isDated || isFilled("firstDate", "date", "dates");
  const hasLast = isDated || isFilled("lastDate", "dates");
  const isDaily =
    !isFilled("days", ...WEEKDAY_FIELDS) &&
    !isDated &&
    (!hasFirst ||
      (hasLast && assignment.textsOf("firstDate").join() !== assignment.textsOf("lastDate").join()) ||
      isFilled("dates"));
  const marks = (): number[] => unread.filter((position) => isColumnOfMarks(contents, position));
  const lacksWeekday = assignment.has(...WEEKDAY_FIELDS) && !WEEKDAY_FIELDS.every((field) => assignment.has(field));
  const hasOneTime = isFilled("departureMinutes") !== isFilled("arrivalMinutes");
  const isOtherSpelling = (position: number): boolean => assignment.namesReadField(position);
  return [
    {
      holds: "dates",
      otherwise: hasFirst ? "no last date" : "no first date",
      remedy: "Head or map it as first_date, last_date, date or dates",
      positions: !hasFirst
        ? [
            ...new Set([
              ...fullOf(looksLikeDate),
              ...assignment
                .unread()
                .filter((at) => PART_OF_YEAR.test(plainName(headings[at])) && contents.textsAt(at).length > 0),
              ...plainlyFullOf((text) => !/^\d{1,5}$/.test(text) && looksLikeDate(text)),
            ]),
          ]
        : hasLast
          ? []
          : fullOf(looksLikeDate).filter((at) => !isOtherSpelling(at) && mayEndSeries(assignment, at)),
    },
    {
      holds: "weekdays",
      otherwise: isDaily ? "no weekdays" : "only a frequency that may count flights",
      remedy: "Head or map it as days, or one of monday to sunday",
      positions: isDaily
        ? [
            ...new Set([
              ...fullOf((text) => isWeekdays(text) || looksLikeWeekdays(text)),
              ...plainlyFullOf(isPlainlyWeekdays),
              ...marks().filter((at, _, all) => all.length > 1 || namesWeekday(headings[at])),
            ]),
          ]
        : assignment.mayCountFlights()
          ? fullOf(isWeekdays).filter((at) => contents.textsAt(at).some((text) => text.length > 1))
          : [],
    },
    {
      holds: "marks",
      otherwise: "no column for some weekdays",
      remedy: `Head or map it as ${WEEKDAY_FIELDS.filter((field) => !assignment.has(field)).join(" or ")}`,
      positions: lacksWeekday ? marks() : [],
    },
    {
      holds: "times",
      otherwise: isFilled("departureMinutes") ? "no arrival time" : "no departure time",
      remedy: `Head or map it as ${isFilled("departureMinutes") ? "arrival_time" : "departure_time"}`,
      positions: hasOneTime
        ? fullOf(isTime).filter((at) => !isOtherSpelling(at) && contents.textsAt(at).some((text) => text.length > 3))
        : [],
    },
    {
      holds: "AM and PM",
      otherwise: "times on a 24-hour clock",
      remedy: "Write each time whole, as 8:00 PM",
      positions: fullOf((text) => /^[ap]\.?m\.?$/i.test(text)).filter((at) => /\b[ap]\.?m\b|^$/i.test(headings[at])),
    },
    {
      holds: "names of clocks",
      otherwise: "no clock column",
      remedy: "Head or map it as clock",
      positions: assignment.has("clock") ? [] : fullOf((text) => /^(local|utc|gmt)( time)?$/i.test(text)),
    },
  ];
}

/** A heading such as `Days (1=Sun)` changes what digits and places mean, but not names. */
function checkWeekStart(header: Place, assignment: Assignment): FileIssue[] {
  const position = assignment.positions.get("days") ?? -1;
  const countsOtherwise = /SMTWTFS|\b[01] ?= ?sun|\bsun(day)? ?= ?[01]|\b0 ?= ?mon|\bmon(day)? ?= ?0/i.test(
    assignment.headings[position] ?? "",
  );
  const hasOnlyNames = assignment.textsOf("days").every((text) => /[a-z]{2}/i.test(text) && !/^[XYN]+$/i.test(text));
  const message = "Weekdays are counted from Monday as 1, and this heading counts otherwise. Write them as Mon Wed.";
  return countsOtherwise && !hasOnlyNames ? [errorIn(placeOf(header, assignment, position), message)] : [];
}

/** Errors where something would be assumed that an unread column may state, and warnings for what was inferred. */
export function checkColumns(header: Place, assignment: Assignment): FileIssue[] {
  const errors = assumptions(assignment).flatMap(({ holds, otherwise, remedy, positions }) =>
    positions.map((position) => {
      const message = `The sheet gives ${otherwise}, but ${nameOf(assignment, position)} is full of ${holds} and is not read. ${remedy}, or map it to ignore.`;
      return errorIn(placeOf(header, assignment, position), message, "columns");
    }),
  );
  const warnings = [...assignment.positions].flatMap(([field, position]) => {
    const place = placeOf(header, assignment, position);
    const name = nameOf(assignment, position);
    if (field === "days" && assignment.mayCountFlights()) {
      const message = `${name} is read as weekdays, so 3 is Wednesday and 5/7 is Friday and Sunday. If it counts flights per week, add a column of weekdays.`;
      return [warningIn(place, message)];
    }
    return assignment.reasons.get(position) === "contents"
      ? [warningIn(place, `By its contents, ${name} is read as ${SHEET_COLUMNS[field].heading}.`)]
      : [];
  });
  const clocks = new Set(
    [...DATE_FIELDS, "days" as const].flatMap((field) => assignment.headingOf(field)?.clock ?? []),
  );
  if (clocks.size > 1) {
    const message = "The headings put the dates and weekdays on different clocks. Map columns that are on one.";
    errors.push(errorIn(header, message, "columns"));
  }
  return [...errors, ...checkWeekStart(header, assignment), ...warnings];
}

/** A section's title is skipped, so it must not be what gives the rows under it their date, weekday or clock. */
export function checkNotes({ notes = [], title, placeOf }: Table<unknown>, assignment: Assignment): FileIssue[] {
  const hasDates = assignment.has(...DATE_FIELDS, "dayOfMonth", "arrivalDate");
  const hasDays = assignment.has("days", "date", "dayOfMonth", ...WEEKDAY_FIELDS);
  return notes.flatMap(({ line, text }) => {
    const clock = statedInTitle(text);
    const states =
      (clock !== undefined && clock !== statedInTitle(title) && "another clock") ||
      (!hasDates && hasDate(text) && "dates") ||
      (!hasDays && isWeekdays(text) && "weekdays");
    return states
      ? [errorIn(placeOf(line), `${quote(text)} gives ${states} for other rows. Put that in a column.`)]
      : [];
  });
}
