import { date, dateRange } from "../cells/date.ts";
import { whole } from "../cells/number.ts";
import { timeAndDay } from "../cells/time.ts";
import { weekdays } from "../cells/weekdays.ts";
import { choice, code } from "../cells/words.ts";
import { withClocks } from "../table/clock-names.ts";
import { optional, required } from "../table/columns.ts";
import {
  AIRLINE_SYNONYMS,
  DAYS_SYNONYMS,
  DETAIL_COLUMNS,
  EVERY_WEEKS_COLUMN,
  FIRST_DATE_SYNONYMS,
  FLIGHT_SYNONYMS,
  LAST_DATE_SYNONYMS,
} from "../table/common-columns.ts";

const clock = choice({ utc: "u,gmt,z,zulu", local: "l,lt,local time" });

/** Times come first: "dep" is the time beside "from", and the airport beside "std". */
export const SHEET_COLUMNS = {
  departureMinutes: optional(
    "departure_time",
    timeAndDay,
    withClocks("std,departure time,dep time,scheduled departure,etd,departs,depart,departure,dep,起飞时间"),
  ),
  arrivalMinutes: optional(
    "arrival_time",
    timeAndDay,
    withClocks("sta,arrival time,arr time,scheduled arrival,eta,arrives,arrive,arrival,arr,到达时间,降落时间"),
  ),
  airline: optional("airline", code, AIRLINE_SYNONYMS),
  flight: required("flight", code, FLIGHT_SYNONYMS),
  origin: required(
    "origin",
    code,
    "orig,org,ori,origin airport,departure airport,dep airport,departure station,dep station,dep stn,dep apt,from airport,adep,dep,departure,from,出发机场,起飞机场,始发",
  ),
  destination: required(
    "destination",
    code,
    "dest,dst,des,destination airport,arrival airport,arr airport,arrival station,arr station,arr stn,arr apt,to airport,ades,arr,arrival,to,到达机场,降落机场,目的地",
  ),
  firstDate: optional("first_date", date, `${FIRST_DATE_SYNONYMS},flight date,departure date,from`),
  lastDate: optional("last_date", date, `${LAST_DATE_SYNONYMS},to`),
  dates: optional("dates", dateRange, "period,period of operation,validity,date range,effective dates"),
  days: optional("days", weekdays, DAYS_SYNONYMS),
  everyWeeks: EVERY_WEEKS_COLUMN,
  arrivalDayOffset: optional("arrival_day_offset", whole, "day offset,arrival day,arr day,day change,date variation"),
  clock: optional("clock", clock, "time mode,time basis,utc local,time zone,tz"),
  onward: optional("onward_flight", code, "next flight,onward,turns to"),
  ...DETAIL_COLUMNS,
  aircraftType: optional("aircraft_type", code, `${DETAIL_COLUMNS.aircraftType.plainNames.join()},aircraft`),
};
