import { EVERY_DAY, operatingDays } from "#libs/domain/index.ts";
import { splitDesignator } from "../../cells/flight.ts";
import { quote } from "../../input/issues.ts";
import { divideSeries, withDates } from "../../series.ts";
import { type LineContext, LineReader, readDates } from "./line.ts";
import { type QueriedFlights, QUERY_TYPES, type SlotLine, type SlotQuery } from "./types.ts";

const ALL_AIRLINES = "QQQ";
const AIRLINE = "(?:[A-Z]{3}|[A-Z][A-Z\\d]|\\d[A-Z])";
const FLIGHTS = `${AIRLINE}(?:\\d{1,4}[A-Z]?)?`;
const QUERY = new RegExp(`^Q *${FLIGHTS}(?: +${FLIGHTS})?(?: +(?:\\d\\d[A-Z]{3}){1,2}(?: +\\d{7})?)?$`, "i");
const ONLY_AIRLINE = new RegExp(`^${AIRLINE}$`);

export function looksLikeQuery(text: string): boolean {
  return QUERY.test(text);
}

function readFlights(reader: LineReader, field: string): QueriedFlights {
  const text = reader.next(field);
  if (text === ALL_AIRLINES) return {};
  return (
    splitDesignator(text) ??
    (ONLY_AIRLINE.test(text)
      ? { airline: text }
      : reader.fail(field, `${quote(text)} is not an airline or a flight, such as ZZ or ZZ101.`))
  );
}

/** `QZZ ZZ`, `QZZ101`, `Q ZZ102 01JUN30JUN`. As in a data line, a space after the Q means departures only. */
export function readQuery(text: string, indent: number, type: string, context: LineContext): SlotQuery {
  // The action code and the designator for all airlines are often run together, one Q short.
  const isAll = /^QQQ( +QQQ| +\d\d[A-Z]{3}|$)/.test(text);
  const reader = new LineReader(text.split("/")[0], indent, context);
  reader.columns.action = indent + 1;
  if (!QUERY_TYPES.includes(type))
    reader.fail("action", `A Q line belongs in a SIR or a WIR, and not in this ${type}.`);
  const isDate = (word: string): boolean => /^\d\d?[A-Z]{3}/.test(word);
  const first = readFlights(reader, text[1] === " " ? "departure flight" : "arrival flight");
  const second = reader.peek() && !isDate(reader.peek()) ? readFlights(reader, "departure flight") : undefined;
  const { firstDate, lastDate } = context.season;
  const dates = reader.peek() ? readDates(reader, context.season, false) : { firstDate, lastDate, days: EVERY_DAY };
  if (reader.peek()) {
    reader.next("end of line");
    reader.warn("end of line", "A query ends after its dates and weekdays, and the rest is not read.");
  }
  const ends =
    isAll || (!second && !first.airline && text[1] !== " ")
      ? { arrivals: {}, departures: {} }
      : second
        ? { arrivals: first, departures: second }
        : { [text[1] === " " ? "departures" : "arrivals"]: first };
  return { ...ends, ...dates, line: context.place.line };
}

/** The parts of these lines that fall on a query's dates. */
export function linesOnDates(lines: readonly SlotLine[], query: SlotQuery): SlotLine[] {
  const asked = new Set(operatingDays(query));
  return lines.flatMap((line) =>
    divideSeries(line, (day) => asked.has(day), Number).flatMap(({ dates, value }) =>
      value ? withDates(line, dates) : [],
    ),
  );
}
