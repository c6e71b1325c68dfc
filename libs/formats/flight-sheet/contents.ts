import { isAirportCode, routeIn } from "../cells/airport.ts";
import { Unreadable, type CellType } from "../cells/cell-type.ts";
import { date, dateRange } from "../cells/date.ts";
import { timetableTime } from "../cells/timetable-time.ts";
import { weekdays } from "../cells/weekdays.ts";
import type { SheetRow } from "../input/workbook.ts";
import { isBlank, tidy } from "../table/cell-text.ts";
import { SHEET_COLUMNS, type SheetField } from "./columns.ts";

const SAMPLE_ROWS = 200;

/** Whether a cell's text is of some kind. */
export type Shape = (text: string) => boolean;

/** A cell that an option would settle is of its type all the same. */
function readableAs(type: CellType<unknown>): Shape {
  const read = type.reader(() => ["0745"], {});
  return (text) => {
    const value = read(text);
    return value instanceof Unreadable ? value.option !== undefined : value !== null && !Number.isNaN(value);
  };
}

const [readsAsDate, readsAsRange, readsAsTime, readsAsWeekdays] = [date, dateRange, timetableTime, weekdays].map(
  readableAs,
);

/** Of five digits, only those that a spreadsheet gives to the years 2000 to 2063. */
export const isDate: Shape = (text) => (/^\d{5}$/.test(text) ? text >= "36526" && text < "60000" : readsAsDate(text));
export const isTime: Shape = (text) => !/^\d\d?([.,]\d*)?$/.test(text) && readsAsTime(text);
export const hasDate: Shape = (text) =>
  /^\d{5}$/.test(text)
    ? isDate(text)
    : text.length > 3 &&
      (readsAsRange(text) || (/\d[T ]\d\d?:\d\d/.test(text) && text.length > 11 && readsAsTime(text)));
/** Also a date or a month that is not read, such as `5 mai 2027` or `April 2027`. */
export const looksLikeDate: Shape = (text) =>
  hasDate(text) ||
  /^\d\d?[-/. ]{0,2}(de )?\p{L}{3,9}[-/. ]{0,2}(de )?(20)?\d\d$|^\d\d?月\d\d?日$/u.test(text) ||
  (/^\p{L}{3,9}\W{0,2}\d{2,4}$/u.test(text) && readsAsDate(`1 ${text}`));
/** As a number, only in rising order: 135 may be weekdays, and 321 is not. */
export const isWeekdays: Shape = (text) =>
  readsAsWeekdays(text) && (!/^[1-9]+$/.test(text) || /^1?2?3?4?5?6?7?$/.test(text));
/** What can be nothing but weekdays: `1.3.5..`, `1234567`, `Mon Wed`. */
export const isPlainlyWeekdays: Shape = (text) =>
  isWeekdays(text) && (text.length >= 7 || /[a-z]{3}|^\d( +\d)+$/i.test(text)) && !/^(all|[a-z]{3})$/i.test(text);
/** BUS in capitals is also an airport and a cabin. */
export const isSurfaceVehicle: Shape = (text) => /^(truck(ing)?|train|rail|road|rfs)$/i.test(text) || text === "Bus";
export const isCount: Shape = (text) => /^\d{1,3}(\.0+)?$/.test(text);
export const isDesignator: Shape = (text) => /^([A-Z]{2,3}|[A-Z]\d|\d[A-Z])[ -]*\d{1,4}[A-Z]?$/.test(text);

const isFlight: Shape = (text) => /^([A-Z\d]{2,3}[ -]*)?\d{1,4}( ?[A-Z]|\.0|\/\w+)?$/i.test(text);
const isAirline: Shape = (text) => /^[A-Z\d]{2,3}$/i.test(text);
const isStation: Shape = (text) => isAirportCode(text) || /^(?=.*[a-z])[a-z\d]{3,4}$/i.test(text);

/** For the fields whose cell type takes any text. */
const SHAPES: Partial<Record<SheetField, Shape>> = {
  airline: isAirline,
  flight: isFlight,
  arrivalFlight: isFlight,
  departureFlight: isFlight,
  origin: isStation,
  destination: isStation,
  airport: isStation,
  otherAirport: isStation,
  aircraftType: (text) => /^(\w\w +)?\w{2,4}$/.test(text),
  // To an airline, a market is often a pair of cities.
  market: (text) => !isAirportCode(text) && routeIn(text) === null,
};

export function shapeOf(field: SheetField): Shape {
  return (SHAPES[field] ??= readableAs(SHEET_COLUMNS[field].type));
}

/** What the columns under a header hold, judged by rows spread over the sheet. */
export class Contents {
  readonly width: number;
  private readonly rows: readonly (readonly string[])[];
  private readonly columns = new Map<number, string[]>();

  constructor(rows: readonly SheetRow[], headerIndex: number) {
    const headings = rows[headerIndex].cells;
    const step = Math.max(1, Math.floor((rows.length - headerIndex) / SAMPLE_ROWS));
    const sample: (readonly string[])[] = [];
    for (let index = headerIndex + 1, next = index; index < rows.length; index++) {
      if (index < next) continue;
      const cells = rows[index].cells.slice(0, 1000);
      // Notes and repeated headers say nothing of a column.
      const filled = new Set(cells.filter((cell) => cell.trim() !== ""));
      if (filled.size < 3 || headings.every((heading, at) => heading === cells[at])) continue;
      sample.push(cells);
      next = index + step;
    }
    this.rows = sample;
    this.width = Math.min(1000, headings.length);
  }

  /** With "" for a blank cell. */
  cellsAt(position: number): readonly string[] {
    let cells = this.columns.get(position);
    cells ??= this.rows
      .map((row) => tidy((row[position] ?? "").slice(0, 200)))
      .map((text) => (isBlank(text) ? "" : text));
    this.columns.set(position, cells);
    return cells;
  }

  textsAt(position: number): string[] {
    return this.cellsAt(position).filter(Boolean);
  }

  /** The share of a column's filled cells that have a shape; NaN for an empty column. */
  share(position: number, shape: Shape): number {
    const texts = this.textsAt(position);
    return texts.filter(shape).length / texts.length;
  }

  isFullOf(position: number, shape: Shape): boolean {
    return this.share(position, shape) >= 0.75;
  }
}
