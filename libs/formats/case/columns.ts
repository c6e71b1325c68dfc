import { date } from "../cells/date.ts";
import { decimal, minutes, reducedLimit, whole } from "../cells/number.ts";
import { time } from "../cells/time.ts";
import { weekdays } from "../cells/weekdays.ts";
import { code, flag, freeText, limitKind, limitKindOrAll, movementKind, priorityClass } from "../cells/words.ts";
import { optional, required } from "../table/columns.ts";
import { withClocks } from "../zones/clock.ts";

export const AIRLINE_SYNONYMS = "airline code,carrier,carrier code,operator,airline designator,al,航空公司,航司";
export const FLIGHT_SYNONYMS =
  "flight number,flight no,flight nr,flight num,flt,flt no,flt nr,flight designator,航班号,航班";
export const FIRST_DATE_SYNONYMS =
  "start date,from date,date from,valid from,effective from,effective date,period from,period start,first day,begin date,effective,eff,start,first,date,开始日期";
export const LAST_DATE_SYNONYMS =
  "end date,to date,date to,valid to,valid until,effective to,discontinue date,period to,period end,last day,discontinue,disc,until,end,last,结束日期";
export const DAYS_SYNONYMS =
  "days of operation,days of week,operating days,weekdays,day of week,dow,doop,dop,day,frequency,freq,班期";
export const AIRPORT_SYNONYMS = "airport code,station,apt,iata,iata code,机场";
const KIND_SYNONYMS = "movement type,movement,arr dep,a d,direction,type,进出港,类型";
const WINDOW_SYNONYMS = "window,window length,window min,window size,interval,duration";
const LIMIT_SYNONYMS = "capacity,max movements,maximum,max,cap,movements,容量";

export const ID_COLUMN = required("id", freeText, "request id,request,slot id,reference,ref,identifier,编号");
const AIRPORT_COLUMN = required("airport", code, AIRPORT_SYNONYMS);
export const EVERY_WEEKS_COLUMN = optional("every_weeks", whole, "frequency rate,week interval");

const SERIES_COLUMNS = {
  firstDate: required("first_date", date, FIRST_DATE_SYNONYMS),
  lastDate: required("last_date", date, LAST_DATE_SYNONYMS),
  days: required("days", weekdays, DAYS_SYNONYMS),
};

const HOURS_COLUMNS = {
  fromMinutes: required("from", time, withClocks("from,from time,time from,start time,开始时间")),
  toMinutes: required("to", time, withClocks("to,to time,time to,end time,结束时间")),
};

/** What a request and a row of a flight sheet may both say. */
export const DETAIL_COLUMNS = {
  maxEarlierMinutes: optional("max_earlier", minutes, "max earlier minutes,maximum earlier,earlier"),
  maxLaterMinutes: optional("max_later", minutes, "max later minutes,maximum later,later"),
  priorityClass: optional("priority_class", priorityClass, "slot priority"),
  seats: optional("seats", whole, "seat count,number of seats,座位数"),
  aircraftType: optional("aircraft_type", code, "ac type,equipment,eqp,机型"),
  serviceType: optional("service_type", code, "svc type,stc"),
};

export const REQUEST_COLUMNS = {
  id: ID_COLUMN,
  airline: required("airline", code, AIRLINE_SYNONYMS),
  flight: required("flight", code, FLIGHT_SYNONYMS),
  airport: AIRPORT_COLUMN,
  kind: required("kind", movementKind, KIND_SYNONYMS),
  otherAirport: optional(
    "other_airport",
    code,
    "other station,other,origin destination,orig dest,from to,to from,对方机场",
  ),
  timeMinutes: required("time", time, withClocks("time,requested time,slot time,scheduled time,time of day,时刻,时间")),
  ...SERIES_COLUMNS,
  ...DETAIL_COLUMNS,
  rejectionCost: optional("rejection_cost", decimal),
  everyWeeks: EVERY_WEEKS_COLUMN,
  historicTimeMinutes: optional("historic_time", time),
  requestedOrHistoricOnly: optional("requested_or_historic_only", flag),
};

export const LINK_COLUMNS = {
  fromId: required("from", freeText, "from id,from request,predecessor,source"),
  toId: required("to", freeText, "to id,to request,successor,target"),
  dayOffset: optional("day_offset", whole, "offset,offset days,days offset,overnight,days later"),
  minMinutes: optional("min_minutes", minutes, "min,minimum,minimum minutes,min time,min gap"),
  maxMinutes: optional("max_minutes", minutes, "max,maximum,maximum minutes,max time,max gap"),
};

export const CAPACITY_COLUMNS = {
  airport: AIRPORT_COLUMN,
  kind: required("kind", limitKind, KIND_SYNONYMS),
  windowMinutes: required("window_minutes", minutes, WINDOW_SYNONYMS),
  stepMinutes: optional("step_minutes", minutes, "step,step min,step size,every"),
  ...SERIES_COLUMNS,
  ...HOURS_COLUMNS,
  limit: required("limit", whole, LIMIT_SYNONYMS),
  everyWeeks: EVERY_WEEKS_COLUMN,
};

export const SCENARIO_COLUMNS = {
  name: required("scenario", freeText, "scenario name,scenario id,name,场景"),
  airport: AIRPORT_COLUMN,
  kind: optional("kind", limitKindOrAll, KIND_SYNONYMS),
  windowMinutes: optional("window_minutes", minutes, WINDOW_SYNONYMS),
  ...SERIES_COLUMNS,
  ...HOURS_COLUMNS,
  limit: required("limit", reducedLimit, `reduced limit,${LIMIT_SYNONYMS}`),
  everyWeeks: EVERY_WEEKS_COLUMN,
};
