import { flightNumberOf, splitDesignator, type Designator } from "../cells/flight.ts";
import { quote } from "../input/issues.ts";
import type { Leg, Onward } from "../legs/leg.ts";
import type { Flight } from "./flights.ts";
import type { Report } from "./report.ts";

/** The code in `ZZ`, `Zed Air (ZZ)` or `ZZ - Zed Air`. Any other name is left as it is. */
function airlineIn(text: string): string {
  const named = text.length > 3 ? /\((\w{2,3})\)$|^(\w\w) - /.exec(text) : null;
  return named ? (named[1] ?? named[2]) : text;
}

export function designatorOf(flight: Flight, report: Report, defaultAirline?: string): Designator {
  const text = flight.values.flight ?? report.fail(flight, "flight", "This cell is empty.");
  const stated = flight.values.airline && airlineIn(flight.values.airline);
  const whole = splitDesignator(text);
  // An airline's name, or its other code, may stand beside a flight that names it.
  if (whole && stated?.length === whole.airline.length && whole.airline !== stated && !text.startsWith(stated))
    report.fail(flight, "flight", `${quote(text)} is not a flight of the row's airline, ${quote(stated)}.`);
  if (whole) return whole;
  const airline = stated ?? defaultAirline ?? operatorOf(flight);
  const number = flightNumberOf(airline ?? "", text);
  if (!/^\d{1,4}[A-Z]?$/.test(number))
    report.fail(flight, "flight", `${quote(text)} is not a flight number such as 101 or ZZ101.`);
  const fix = "Write the flight as ZZ101, add an airline column, or set the airline.";
  return airline
    ? { airline, flight: number }
    : report.fail(flight, "flight", `The row names no airline. ${fix}`, "airline");
}

export function operatorOf({ values: { operator } }: Flight): string | undefined {
  return operator && (operator.length > 3 ? (splitDesignator(operator)?.airline ?? airlineIn(operator)) : operator);
}

export function onwardOf(flight: Flight, airline: string, report: Report): Onward | undefined {
  const { onward, layoverDays = 0 } = flight.values;
  if (!onward) return undefined;
  const text = onward.replace(/ ?[/+]\d$/, "");
  if (text !== onward)
    report.warnOnce(
      flight,
      "onward",
      "The day mark of an onward flight is not read. Its next departure within 24 hours is taken.",
    );
  const next = splitDesignator(text) ?? { airline, flight: flightNumberOf(airline, text) };
  if (/^\d{1,4}[A-Z]?$/.test(next.flight)) return { ...next, layoverDays };
  report.warnOnce(flight, "onward", "An onward flight that is not a flight number, such as ZZ102, is not read.");
  return undefined;
}

/** `ZZ 320` is an airline's subfleet, and `320/321` and `J/J` are those of a turnaround's halves. */
export function detailsOf(flight: Flight, report: Report): Leg["details"] {
  const { values } = flight;
  const half = (text?: string): string | undefined =>
    text?.includes("/") ? text.split("/").at(values.departureMinutes && !values.arrivalMinutes ? -1 : 0) : text;
  const [aircraft, service] = [half(values.aircraftType), half(values.serviceType)];
  const aircraftType = aircraft && /^(?:\w\w +(?=\w{3}$))?([A-Z\d]{2,4})$/.exec(aircraft)?.[1];
  const serviceType = service?.length === 1 ? service : undefined;
  if (aircraft && !aircraftType)
    report.warnOnce(flight, "aircraftType", "An aircraft that is not a type code, such as 320, is not read.");
  if (service && !serviceType)
    report.warnOnce(flight, "serviceType", "A service type that is not one letter, such as J, is not read.");
  if (values.seats === null)
    report.warnOnce(flight, "seats", "Seats that are neither a number nor cabins, such as C12Y156, are not read.");
  const { maxEarlierMinutes, maxLaterMinutes, priorityClass, requestedOrHistoricOnly, timesMayDiffer } = values;
  return {
    seats: values.seats ?? undefined,
    aircraftType,
    serviceType,
    maxEarlierMinutes,
    maxLaterMinutes,
    priorityClass,
    ...(requestedOrHistoricOnly !== undefined && { requestedOrHistoricOnly }),
    ...(timesMayDiffer !== undefined && { timesMayDiffer }),
    ...(values.yearRound !== undefined && { yearRound: values.yearRound }),
  };
}
