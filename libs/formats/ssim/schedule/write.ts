import { formatUtcOffset, MINUTES_PER_DAY, seasonOf, type DateRange, type IsoDate } from "#libs/domain/index.ts";
import { quote, refuse } from "../../input/issues.ts";
import type { Leg } from "../../legs/leg.ts";
import { divideSeries, withDates } from "../../series.ts";
import { airportClocks, type Clock, type KnownZones } from "../../zones/clock.ts";
import { formatAirport, formatDayMonth, formatDays, formatHhmm, formatTerminal } from "../fields.ts";
import { CARRIER, HEADER, LEG, RECORD_LENGTH, recordOf, TRAILER } from "./layout.ts";

const BLOCK_RECORDS = 5;

interface ScheduleHeading extends DateRange {
  readonly title: string;
  readonly createdDate: IsoDate;
}

type LegWithOffsets = Leg & { readonly offsets: readonly string[] };

function formatDate(date: IsoDate): string {
  return formatDayMonth(date) + date.slice(2, 4);
}

function numberAndSuffix(flight: string): [number: string, suffix: string] {
  const [, number, suffix] =
    /^(\d{0,4})([A-Z]?)$/.exec(flight) ??
    refuse({ file: "SSIM" }, `${quote(flight)} cannot be written: SSIM needs a flight number of up to four digits.`);
  return [number.padStart(4), suffix];
}

/** Other systems work out local times from a record's offsets, so a leg is split where one changes. */
function byOffsets(leg: Leg, clocks: ReadonlyMap<string, Clock>): LegWithOffsets[] {
  const { origin, destination, departureMinutes = 0, arrivalMinutes = 0 } = leg;
  const offsetsOn = (day: number): number[] => [
    clocks.get(origin)?.(day * MINUTES_PER_DAY + departureMinutes) ?? 0,
    clocks.get(destination)?.(day * MINUTES_PER_DAY + arrivalMinutes) ?? 0,
  ];
  return divideSeries(leg, offsetsOn, String).map(({ dates, value }) => ({
    ...withDates(leg, dates),
    offsets: value.map((offset) => formatUtcOffset(offset).replace(":", "")),
  }));
}

function legRecord(leg: LegWithOffsets, variation: number): string {
  const { details, onward, arrivalMinutes = 0 } = leg;
  const [number, suffix] = numberAndSuffix(leg.flight);
  const [onwardNumber, onwardSuffix] = numberAndSuffix(onward?.flight ?? "");
  const [departure, arrival] = [leg.departureMinutes, leg.arrivalMinutes].map((minutes) =>
    minutes === undefined ? "" : formatHhmm(minutes),
  );
  return recordOf("3", [
    [LEG.suffix, suffix],
    [LEG.airline, leg.airline],
    [LEG.flight, number],
    [LEG.variation, String(variation % 100).padStart(2, "0")],
    [LEG.legNumber, "01"],
    [LEG.serviceType, details.serviceType],
    [LEG.firstDate, formatDate(leg.firstDate)],
    [LEG.lastDate, formatDate(leg.lastDate)],
    [LEG.days, formatDays(leg.days, " ")],
    [LEG.everyWeeks, leg.everyWeeks === 2 ? "2" : ""],
    [LEG.origin, formatAirport(leg.origin)],
    [LEG.passengerDeparture, departure],
    [LEG.departureMinutes, departure],
    [LEG.departureOffset, leg.offsets[0]],
    [LEG.departureTerminal, formatTerminal(leg.endDetails?.departure?.terminal)],
    [LEG.destination, formatAirport(leg.destination)],
    [LEG.arrivalMinutes, arrival],
    [LEG.passengerArrival, arrival],
    [LEG.arrivalOffset, leg.offsets[1]],
    [LEG.arrivalTerminal, formatTerminal(leg.endDetails?.arrival?.terminal)],
    [LEG.aircraftType, details.aircraftType?.length === 3 ? details.aircraftType : ""],
    [LEG.variationOverflow, variation > 99 ? String(Math.floor(variation / 100)) : ""],
    [LEG.onwardAirline, onward?.airline],
    [LEG.onward, onwardNumber],
    [LEG.layover, onward?.layoverDays ? String(onward.layoverDays) : ""],
    [LEG.onwardSuffix, onwardSuffix],
    [LEG.seats, details.seats === undefined ? "" : `Y${details.seats}`],
    [LEG.departureVariation, "0"],
    [LEG.arrivalVariation, String(Math.floor(arrivalMinutes / MINUTES_PER_DAY))],
  ]);
}

function carrierRecord(airline: string, legs: readonly Leg[], heading: ScheduleHeading): string {
  // In UTC a leg may leave on the day before the period, or after it.
  const dates = [heading, ...legs].flatMap(({ firstDate, lastDate }) => [firstDate, lastDate]).sort();
  const asciiTitle = heading.title.normalize("NFKD").replace(/[^ -~]/g, "");
  return recordOf("2", [
    [CARRIER.timeMode, "U"],
    [CARRIER.airline, airline],
    [CARRIER.season, seasonOf(heading.firstDate).code],
    [CARRIER.firstDate, formatDate(dates[0])],
    [CARRIER.lastDate, formatDate(dates[dates.length - 1])],
    [CARRIER.created, formatDate(heading.createdDate)],
    [CARRIER.title, asciiTitle.toUpperCase()],
    [CARRIER.status, "C"],
  ]);
}

function inFlightOrder(a: Leg, b: Leg): number {
  return (
    parseInt(a.flight, 10) - parseInt(b.flight, 10) ||
    a.flight.localeCompare(b.flight) ||
    a.firstDate.localeCompare(b.firstDate)
  );
}

/** An SSIM chapter 7 file in UTC mode, with a block for each airline. */
export async function writeSsimSchedule(
  legs: readonly Leg[],
  heading: ScheduleHeading,
  zones?: KnownZones,
): Promise<string> {
  const clocks = await airportClocks(
    legs.flatMap((leg) => [leg.origin, leg.destination]),
    zones,
  );
  const lines: string[] = [];
  let count = 0;
  const serial = (): string => String(count).padStart(6, "0").slice(-6);
  const addBlock = (records: readonly string[]): void => {
    for (const record of records) {
      count++;
      lines.push(record + serial());
    }
    while (lines.length % BLOCK_RECORDS !== 0) lines.push("0".repeat(RECORD_LENGTH));
  };
  addBlock([
    recordOf("1", [
      [HEADER.title, "AIRLINE STANDARD SCHEDULE DATA SET"],
      [HEADER.dataSet, "001"],
    ]),
  ]);
  const airlines = [...new Set(legs.map((leg) => leg.airline))].sort();
  for (const airline of airlines) {
    const own = legs
      .filter((leg) => leg.airline === airline)
      .flatMap((leg) => byOffsets(leg, clocks))
      .sort(inFlightOrder);
    let variation = 0;
    addBlock([carrierRecord(airline, own, heading)]);
    addBlock(
      own.map((leg, index) => legRecord(leg, (variation = leg.flight === own[index - 1]?.flight ? variation + 1 : 1))),
    );
    addBlock([
      recordOf("5", [
        [TRAILER.airline, airline],
        [TRAILER.check, serial()],
        [TRAILER.continuation, airline === airlines.at(-1) ? "E" : "C"],
      ]),
    ]);
  }
  return `${lines.join("\n")}\n`;
}
