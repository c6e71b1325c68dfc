import { addDays, formatTime, MINUTES_PER_DAY, parseSeason, seededRandom, type Season } from "#libs/domain/index.ts";
import {
  expandFile,
  readSchedule,
  writeCsv,
  writeSsimSchedule,
  writeXlsx,
  type Grid,
  type Leg,
  type NamedFile,
} from "#libs/formats/index.ts";
import { printTable, timed, type BenchOptions } from "./support.ts";

const LEG_COUNT = 100_000;
const TARGET_SECONDS = 5;
const SEASON = parseSeason("S27") as Season;
const HUBS = ["LIS", "MAD", "FRA"];
const SPOKES = ["AMS", "ATH", "BCN", "CDG", "DUB", "FCO", "HEL", "LHR", "OSL", "VIE", "WAW", "ZRH"];

/** Pairs of legs out of a hub and back, each pair flown for one to eight weeks and joined by its onward flight. */
function generateLegs(count: number): Leg[] {
  const random = seededRandom(1);
  const below = (limit: number): number => Math.floor(random() * limit);
  return Array.from({ length: count / 2 }, (_, pair): Leg[] => {
    const [airline, number] = [`Z${"ABCDEFGHIJ"[pair % 10]}`, 2 * (Math.floor(pair / 10) % 1700) + 1];
    const firstDate = addDays(SEASON.firstDate, 1 + 63 * Math.floor(pair / 17_000));
    const dates = {
      firstDate,
      lastDate: addDays(firstDate, 6 + 7 * below(8)),
      days: ["1234567", "12345", "135", "67"][below(4)],
    };
    const [hub, spoke, start] = [
      HUBS[below(HUBS.length)],
      SPOKES[below(SPOKES.length)],
      5 * below(MINUTES_PER_DAY / 10),
    ];
    const both = { airline, ...dates, details: { seats: 180, aircraftType: "320", serviceType: "J" } };
    const onward = { airline, flight: String(number + 1), layoverDays: 0 };
    return [
      {
        ...both,
        flight: String(number),
        origin: spoke,
        destination: hub,
        departureMinutes: start,
        arrivalMinutes: start + 150,
        onward,
      },
      {
        ...both,
        flight: onward.flight,
        origin: hub,
        destination: spoke,
        departureMinutes: start + 200,
        arrivalMinutes: start + 350,
      },
    ];
  }).flat();
}

function sheetOf(legs: readonly Leg[]): Grid {
  return [
    ["flight", "from", "to", "departure_utc", "arrival_utc", "first_date", "last_date", "days"],
    ...legs.map((leg) => [
      leg.airline + leg.flight,
      leg.origin,
      leg.destination,
      ...[leg.departureMinutes, leg.arrivalMinutes].map((minutes = 0) => formatTime(minutes)),
      leg.firstDate,
      leg.lastDate,
      leg.days,
    ]),
  ];
}

async function measure(
  what: string,
  file: NamedFile,
  legCount: number,
  read: () => Promise<string>,
): Promise<Record<string, string | number>> {
  const { value, seconds } = await timed(read);
  const [megabytes, microseconds] = [file.bytes.length / 2 ** 20, (seconds * 1e6) / legCount];
  return {
    file: what,
    legs: legCount,
    MB: megabytes.toFixed(1),
    gives: value,
    seconds: seconds.toFixed(2),
    "µs a leg": microseconds.toFixed(0),
  };
}

async function importing(file: NamedFile): Promise<string> {
  const { requests, links, issues } = await readSchedule([file], { ...SEASON, utcOffsetMinutes: 0, airports: HUBS });
  if (issues.length > 0) throw new Error(`The generated file has a fault: ${issues[0].message}`);
  return `${requests.length} requests, ${links.length} links`;
}

async function expanding(file: NamedFile): Promise<string> {
  let count = 0;
  for (const { kind } of (await expandFile(file)).movements) count += Number(kind === "departure");
  return `${count} dated flights`;
}

export async function run(_options: BenchOptions): Promise<void> {
  const rows = [];
  for (const legCount of [LEG_COUNT / 10, LEG_COUNT]) {
    const legs = generateLegs(legCount);
    const text = await writeSsimSchedule(legs, { ...SEASON, title: "Benchmark", createdDate: SEASON.firstDate });
    const ssim = { name: "schedule.ssim", bytes: Buffer.from(text) };
    const csv = { name: "flights.csv", bytes: Buffer.from(writeCsv(sheetOf(legs))) };
    const xlsx = { name: "flights.xlsx", bytes: await writeXlsx([{ name: "Flights", grid: sheetOf(legs) }]) };
    rows.push(
      await measure("SSIM schedule", ssim, legCount, () => importing(ssim)),
      await measure("SSIM schedule, expanded", ssim, legCount, () => expanding(ssim)),
      await measure("flight sheet, CSV", csv, legCount, () => importing(csv)),
      await measure("flight sheet, xlsx", xlsx, legCount, () => importing(xlsx)),
    );
  }
  printTable(
    `Reading schedules (target: ${LEG_COUNT.toLocaleString("en")} SSIM legs in under ${TARGET_SECONDS} s)`,
    rows,
  );
}
