import type { Link, SlotRequest } from "#libs/domain/index.ts";
import { airportCode } from "../cells/airport.ts";
import { flightCode, flightNumberOf } from "../cells/flight.ts";
import { decimal, minutes, whole } from "../cells/number.ts";
import { time } from "../cells/time.ts";
import { code, freeText, movementKind } from "../cells/words.ts";
import type { ReadOptions } from "../input/issues.ts";
import type { OpenFile } from "../input/open.ts";
import { withClocks } from "../table/clock-names.ts";
import { optional, required, sparse } from "../table/columns.ts";
import {
  AIRLINE_SYNONYMS,
  AIRPORT_COLUMN,
  DETAIL_COLUMNS,
  EVERY_WEEKS_COLUMN,
  FLIGHT_SYNONYMS,
  ID_COLUMN,
  KIND_SYNONYMS,
  PRIORITY_COLUMNS,
  SERIES_COLUMNS,
  TRAIT_COLUMNS,
} from "../table/common-columns.ts";
import { mapRows, readTable, type Table } from "../table/read.ts";
import { canonicalAirport } from "../zones/airports.ts";

export const REQUEST_COLUMNS = {
  id: ID_COLUMN,
  airline: required("airline", code, AIRLINE_SYNONYMS),
  flight: required("flight", flightCode, FLIGHT_SYNONYMS),
  airport: AIRPORT_COLUMN,
  kind: required("kind", movementKind, KIND_SYNONYMS),
  otherAirport: optional(
    "other_airport",
    airportCode,
    "other station,other,origin destination,orig dest,from to,to from,对方机场",
  ),
  timeMinutes: required("time", time, withClocks("time,requested time,slot time,scheduled time,time of day,时刻,时间")),
  ...SERIES_COLUMNS,
  ...DETAIL_COLUMNS,
  rejectionCost: sparse("rejection_cost", decimal),
  everyWeeks: EVERY_WEEKS_COLUMN,
  ...PRIORITY_COLUMNS,
  ...TRAIT_COLUMNS,
};

export const LINK_COLUMNS = {
  fromId: required("from", freeText, "from id,from request,predecessor,source"),
  toId: required("to", freeText, "to id,to request,successor,target"),
  dayOffset: optional("day_offset", whole, "offset,offset days,days offset,overnight,days later"),
  minMinutes: optional("min_minutes", minutes, "min,minimum,minimum minutes,min time,min gap"),
  maxMinutes: optional("max_minutes", minutes, "max,maximum,maximum minutes,max time,max gap"),
};

export function requestTable(file: OpenFile, options: ReadOptions): Table<SlotRequest> {
  return mapRows(readTable(file, REQUEST_COLUMNS, options), (row) =>
    Object.assign(
      row,
      { flight: flightNumberOf(row.airline, row.flight) },
      row.otherAirport && { otherAirport: canonicalAirport(row.otherAirport) },
    ),
  );
}

export function linkTable(file: OpenFile, options: ReadOptions): Table<Link> {
  return mapRows(readTable(file, LINK_COLUMNS, { ...options, columns: undefined }), (row) =>
    Object.assign(row, { dayOffset: row.dayOffset ?? 0, minMinutes: row.minMinutes ?? 0 }),
  );
}
