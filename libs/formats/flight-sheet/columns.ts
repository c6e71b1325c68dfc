import { airportCode, route } from "../cells/airport.ts";
import { cellType, notA, Unreadable, type CellType } from "../cells/cell-type.ts";
import { date, dateOrOpen, dateRange } from "../cells/date.ts";
import { flightCode } from "../cells/flight.ts";
import { seats, whole } from "../cells/number.ts";
import { time } from "../cells/time.ts";
import { dayOffset, timetableTime, type StatedClock } from "../cells/timetable-time.ts";
import { noisePoints, terminal } from "../cells/traits.ts";
import { weekdayMark, weekdays } from "../cells/weekdays.ts";
import { choice, code, movementKind } from "../cells/words.ts";
import { statedInHeading } from "../table/clock-names.ts";
import { optional, type ValuesOf } from "../table/columns.ts";
import {
  AIRLINE_SYNONYMS,
  DAYS_SYNONYMS,
  DETAIL_COLUMNS,
  EVERY_WEEKS_COLUMN,
  FIRST_DATE_SYNONYMS,
  FLIGHT_SYNONYMS,
  KIND_SYNONYMS,
  LAST_DATE_SYNONYMS,
  PRIORITY_COLUMNS,
  TRAIT_COLUMNS,
} from "../table/common-columns.ts";

const readClockName = choice({ utc: "u,gmt,z,zulu", local: "l,lt,local time" }).reader(() => [], {});
const clock = cellType<StatedClock>((text) => {
  const named = /\d/.test(text) ? statedInHeading(/^[+-]/.test(text) ? `UTC${text}` : text) : readClockName(text);
  return named === undefined || named instanceof Unreadable
    ? notA(text, "utc, local or an offset such as UTC+8")
    : named;
});

/** A detail that a slot can do without is null where it cannot be read, and gets a warning. */
function lenient<T>(type: CellType<T>): CellType<T | null> {
  return {
    reader(texts, options) {
      const read = type.reader(texts, options);
      return (text) => {
        const value = read(text);
        return value instanceof Unreadable ? null : value;
      };
    },
  };
}

/** Their number, or their airports. */
const stops = cellType((text) => {
  const airports = text.split(/[ ,/-]+/);
  if (airports.every((code) => /^[A-Z]{3}$/.test(code))) return airports.length;
  return /^non.?stop$/i.test(text) ? 0 : Number(/^\d(?=$|\.0$| stop)/i.exec(text) ?? NaN);
});

/** The names here are those that `headings.ts` cannot put together from words, or that come before what it can. */
export const SHEET_COLUMNS = {
  departureMinutes: optional("departure_time", timetableTime, "std,dep time,etd,departs,depart,departure,dep,起飞时间"),
  arrivalMinutes: optional(
    "arrival_time",
    timetableTime,
    "sta,arr time,eta,arrives,arrive,arrival,arr,到达时间,降落时间",
  ),
  airline: optional("airline", code, `${AIRLINE_SYNONYMS},cod empresa`),
  flight: optional("flight", flightCode, `${FLIGHT_SYNONYMS},fnr,mkt carrier fl num,op carrier fl num`),
  origin: optional(
    "origin",
    airportCode,
    "orig,org,ori,origin airport,departure airport,dep airport,departure station,dep station,dep stn,dep apt,from airport,adep,dep,departure,from,出发机场,起飞机场,始发",
  ),
  destination: optional(
    "destination",
    airportCode,
    "dest,dst,des,destination airport,arrival airport,arr airport,arrival station,arr station,arr stn,arr apt,to airport,ades,arr,arrival,to,到达机场,降落机场,目的地",
  ),
  route: optional(
    "route",
    route,
    "sector,leg,city pair,airport pair,routing,segment,od,from to,orig dest,rota,ruta,航线,航段",
  ),
  firstDate: optional("first_date", dateOrOpen, `${FIRST_DATE_SYNONYMS.replace(",date,", ",")},from`),
  lastDate: optional("last_date", dateOrOpen, `${LAST_DATE_SYNONYMS},to`),
  date: optional("date", date, "flight date,departure date,日期,航班日期"),
  dates: optional("dates", dateRange, "period,period of operation,validity,date range,effective dates"),
  year: optional("year", whole),
  month: optional("month", whole),
  dayOfMonth: optional("day_of_month", whole),
  days: optional("days", weekdays, DAYS_SYNONYMS),
  monday: optional("monday", weekdayMark),
  tuesday: optional("tuesday", weekdayMark),
  wednesday: optional("wednesday", weekdayMark),
  thursday: optional("thursday", weekdayMark),
  friday: optional("friday", weekdayMark),
  saturday: optional("saturday", weekdayMark),
  sunday: optional("sunday", weekdayMark),
  everyWeeks: EVERY_WEEKS_COLUMN,
  arrivalDate: optional("arrival_date", date),
  departureDayOffset: optional("departure_day_offset", dayOffset, "ddc,overnight indicator"),
  arrivalDayOffset: optional(
    "arrival_day_offset",
    dayOffset,
    "day offset,arrival day,arr day,day change,date variation,arr flag,adc",
  ),
  clock: optional("clock", clock, "time mode,time basis,utc local,time zone,tz"),
  airport: optional("airport", airportCode, "station,机场"),
  kind: optional("kind", movementKind, KIND_SYNONYMS),
  timeMinutes: optional("time", timetableTime, "slot time,requested time,sto,时刻,时间"),
  otherAirport: optional(
    "other_airport",
    airportCode,
    "prev next,last next,other station,orig dest,origin destination,dest orig,from to,to from,对方机场",
  ),
  arrivalFlight: optional("arrival_flight", flightCode, "a flt,flight in,flt in,in flight"),
  departureFlight: optional("departure_flight", flightCode, "d flt,flight out,flt out,out flight"),
  onward: optional("onward_flight", code, "next flight,onward,turns to"),
  operator: optional("operating_airline", code, "operated by,operator"),
  stops: optional("stops", stops, "number of stops,no of stops,via"),
  vehicle: optional("vehicle", code, "aircraft classification,transport mode,mode"),
  ...DETAIL_COLUMNS,
  ...PRIORITY_COLUMNS,
  historicDepartureMinutes: optional("historic_departure_time", time, "historic departure,historic std"),
  historicArrivalMinutes: optional("historic_arrival_time", time, "historic arrival,historic sta"),
  seats: optional("seats", lenient(seats), `${DETAIL_COLUMNS.seats.plainNames.join()},total seats,assentos,config`),
  aircraftType: optional(
    "aircraft_type",
    code,
    `${DETAIL_COLUMNS.aircraftType.plainNames.join()},aircraft,iata act type,specific aircraft code,inpacft,equip,eqpt,equipment code,subfleet,aty,acft,ac,equipamento`,
  ),
  serviceType: optional("service_type", code, `${DETAIL_COLUMNS.serviceType.plainNames.join()},serv type`),
  ...TRAIT_COLUMNS,
  passengers: { ...TRAIT_COLUMNS.passengers, type: lenient(whole) },
  departureTerminal: optional("departure_terminal", terminal, "出发航站楼"),
  arrivalTerminal: optional("arrival_terminal", terminal, "到达航站楼"),
  noisePoints: { ...TRAIT_COLUMNS.noisePoints, type: lenient(noisePoints) },
  departureNoisePoints: optional("departure_noise_points", lenient(noisePoints)),
  arrivalNoisePoints: optional("arrival_noise_points", lenient(noisePoints)),
};

export type SheetField = keyof typeof SHEET_COLUMNS;
export type SheetValues = ValuesOf<typeof SHEET_COLUMNS> & {
  /** Whole days on the ground, which a turnaround's times give. */
  readonly layoverDays?: number;
};

export const WEEKDAY_FIELDS = ["monday", "tuesday", "wednesday", "thursday", "friday", "saturday", "sunday"] as const;
export const DATE_FIELDS = ["firstDate", "lastDate", "dates", "date"] as const;
export const TIME_FIELDS = ["departureMinutes", "arrivalMinutes", "timeMinutes"] as const;
