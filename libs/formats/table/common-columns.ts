import { airportCode } from "../cells/airport.ts";
import { time } from "../cells/time.ts";
import { date } from "../cells/date.ts";
import { minutes, seats, whole } from "../cells/number.ts";
import { aircraftSize, market, noisePoints, terminal } from "../cells/traits.ts";
import { weekdays } from "../cells/weekdays.ts";
import { code, flag, freeText, priorityClass } from "../cells/words.ts";
import { required, sparse } from "./columns.ts";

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
export const KIND_SYNONYMS = "movement type,movement,arr dep,a d,direction,type,进出港,类型";

export const ID_COLUMN = required("id", freeText, "request id,request,slot id,reference,ref,identifier,编号");
export const AIRPORT_COLUMN = required("airport", airportCode, AIRPORT_SYNONYMS);
export const EVERY_WEEKS_COLUMN = sparse("every_weeks", whole, "frequency rate,week interval");

export const SERIES_COLUMNS = {
  firstDate: required("first_date", date, FIRST_DATE_SYNONYMS),
  lastDate: required("last_date", date, LAST_DATE_SYNONYMS),
  days: required("days", weekdays, DAYS_SYNONYMS),
};

/** What a request and a row of a flight sheet may both say. */
export const DETAIL_COLUMNS = {
  maxEarlierMinutes: sparse("max_earlier", minutes, "max earlier minutes,maximum earlier,earlier"),
  maxLaterMinutes: sparse("max_later", minutes, "max later minutes,maximum later,later"),
  priorityClass: sparse("priority_class", priorityClass, "slot priority"),
  seats: sparse("seats", seats, "seat count,number of seats,座位数"),
  aircraftType: sparse("aircraft_type", code, "ac type,equipment,eqp,机型"),
  serviceType: sparse("service_type", code, "svc type,stc"),
};

/** What a request and a row of a flight sheet may both say of their history and their series. */
export const PRIORITY_COLUMNS = {
  historicTimeMinutes: sparse("historic_time", time),
  requestedOrHistoricOnly: sparse("requested_or_historic_only", flag),
  timesMayDiffer: sparse("times_may_differ", flag),
  yearRound: sparse("year_round", flag, "year round service"),
};

/** What limits beyond the runway read of a request. */
export const TRAIT_COLUMNS = {
  passengers: sparse("passengers", whole, "pax,expected passengers,expected pax,旅客人数"),
  terminal: sparse("terminal", terminal, "term,航站楼"),
  market: sparse("market", market),
  aircraftSize: sparse("aircraft_size", aircraftSize, "code letter,size letter,aircraft code letter"),
  noisePoints: sparse("noise_points", noisePoints, "qc,quota count,noise quota count"),
};
