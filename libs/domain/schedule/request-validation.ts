import { checkPattern, checkWhole } from "../checks.ts";
import { errorAt, INPUT_LIMITS, type Issue } from "../issue.ts";
import type { DateRange } from "../season/series.ts";
import { checkMinutes, checkSeries, checkTimeOfDay } from "../season/validation.ts";
import type { RequestValues } from "./request.ts";

const MAX_REJECTION_COST = 1_000_000_000;
const MAX_NOISE_POINTS = 1000;

/** ` 0101a` as `101A`: no leading zeros, and any suffix in upper case. */
export function normalFlightNumber(text: string): string {
  return text
    .replace(/\s/g, "")
    .toUpperCase()
    .replace(/^0+(?=\d)/, "");
}

export function checkAirportCode(field: string, code: string | undefined): Issue[] {
  return checkPattern(field, code, /^[A-Z0-9]{3,4}$/, "an airport code such as LIS");
}

export function checkAirlineCode(field: string, code: string | undefined): Issue[] {
  return checkPattern(field, code, /^[A-Z0-9]{2,3}$/, "an airline designator such as TP, U2 or EZY");
}

function checkFlightNumber(flight: string): Issue[] {
  if (/^(0|[1-9]\d{0,3})[A-Z]?$/.test(flight)) return [];
  const message = `"${flight.slice(0, 40)}" is not a flight number: up to four digits, then at most one letter.`;
  return [errorAt("flight", "INVALID_FLIGHT_NUMBER", message)];
}

function checkRejectionCost(cost: number | undefined): Issue[] {
  if (cost === undefined || (cost >= 0 && cost <= MAX_REJECTION_COST)) return [];
  return [errorAt("rejectionCost", "INVALID_VALUE", `${cost} must be a number from 0 to ${MAX_REJECTION_COST}.`)];
}

export function checkNoisePoints(field: string, points: number | undefined): Issue[] {
  if (points === undefined || (points >= 0 && points <= MAX_NOISE_POINTS && Number.isInteger(points * 8))) return [];
  const message = `${points} must be a multiple of 0.125 from 0 to ${MAX_NOISE_POINTS}, such as 0.25 or 2.`;
  return [errorAt(field, "INVALID_VALUE", message)];
}

// A limit lists terminals and markets with spaces between, so a name can hold none.
const LABEL = /^[^\s\p{C}]{1,40}$/u;

export function checkTerminal(field: string, terminal: string | undefined): Issue[] {
  return checkPattern(field, terminal, LABEL, "a terminal: one word, such as 2 or 2E");
}

export function checkMarket(field: string, market: string | undefined): Issue[] {
  return checkPattern(field, market, LABEL, "a market: one word, such as domestic or schengen");
}

export function checkAircraftType(field: string, type: string | undefined): Issue[] {
  return checkPattern(field, type, /^[A-Z0-9]{2,4}$/, "an aircraft type such as 320 or 73H");
}

/** What a limit may add up. */
export function checkAmounts({ seats, passengers, noisePoints }: Partial<RequestValues>): Issue[] {
  return [
    ...checkWhole("seats", seats, 0, 999),
    ...checkWhole("passengers", passengers, 0, 999),
    ...checkNoisePoints("noisePoints", noisePoints),
  ];
}

export function checkTraits(request: Partial<RequestValues>): Issue[] {
  return [
    ...checkAmounts(request),
    ...checkTerminal("terminal", request.terminal),
    ...checkMarket("market", request.market),
    ...checkPattern("aircraftSize", request.aircraftSize, /^[A-F]$/, "an aircraft size: a letter from A to F"),
  ];
}

export function checkRequest(request: RequestValues, period: DateRange): Issue[] {
  return [
    ...checkAirlineCode("airline", request.airline),
    ...checkFlightNumber(request.flight),
    ...checkAirportCode("airport", request.airport),
    ...checkAirportCode("otherAirport", request.otherAirport),
    ...checkTimeOfDay("timeMinutes", request.timeMinutes),
    ...checkSeries(request, period),
    ...checkMinutes("maxEarlierMinutes", request.maxEarlierMinutes, 0, INPUT_LIMITS.shiftMinutes),
    ...checkMinutes("maxLaterMinutes", request.maxLaterMinutes, 0, INPUT_LIMITS.shiftMinutes),
    ...checkRejectionCost(request.rejectionCost),
    ...checkTimeOfDay("historicTimeMinutes", request.historicTimeMinutes),
    ...checkAircraftType("aircraftType", request.aircraftType),
    ...checkPattern("serviceType", request.serviceType, /^[A-Z]$/, "a service type: one letter, such as J"),
    ...checkTraits(request),
  ];
}
