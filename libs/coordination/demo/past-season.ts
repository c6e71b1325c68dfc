// A small summer that is over, and the next one that follows from it.
import {
  answerHistorics,
  listHistorics,
  openNextSeason,
  sendHistorics,
  submitHistorics,
} from "#libs/coordination/historics/index.ts";
import { insertCase } from "#libs/coordination/imports/index.ts";
import {
  askJustification,
  datesOf,
  decideJustifications,
  listJustifications,
  listUsage,
  uploadFlown,
} from "#libs/coordination/monitoring/index.ts";
import { type Call, today, transact } from "#libs/coordination/platform/index.ts";
import { publishVersion } from "#libs/coordination/publication/index.ts";
import { solveAtOnce } from "#libs/coordination/runs/index.ts";
import type { Period } from "#libs/db/index.ts";
import {
  addDays,
  EVERY_DAY,
  formatTime,
  MINUTES_PER_DAY,
  operatingDates,
  type Problem,
  type Season,
  seasonOf,
  seededRandom,
  STEP_MINUTES,
} from "#libs/domain/index.ts";
import { SIMULATED_UTC_OFFSET_MINUTES } from "#libs/simulation/index.ts";

/** Not one of the demo week's, whose dates the next summer may share. */
const AIRPORT = "XMN";
const GROUND_MINUTES = 60;

/** Made up: an airline's turnaround, and the weeks in which it stays away on its first weekday. */
const TURNAROUNDS = [
  { airline: "CZ", flight: 3801, other: "CAN", hour: 9, days: EVERY_DAY, missed: [4, 11] },
  { airline: "CZ", flight: 3817, other: "WUH", hour: 12, days: "135", missed: [2, 5, 9, 14, 18, 22, 27] },
  { airline: "CZ", flight: 3843, other: "CSX", hour: 15, days: "26", missed: [3, 8, 16, 17, 20, 24, 28] },
  { airline: "ZH", flight: 9521, other: "SZX", hour: 10, days: "1357", missed: [6] },
  { airline: "ZH", flight: 9547, other: "NKG", hour: 18, days: "4", missed: [1, 2, 3, 4, 5, 6, 7, 12] },
];
/** Its third and fourth missed dates are justified. */
const SAVED_FLIGHTS = "CZ384";

function lastSummer(): Season {
  let season = seasonOf(today());
  do season = seasonOf(addDays(season.firstDate, -1));
  while (!season.code.startsWith("S"));
  return season;
}

function problemOf({ firstDate, lastDate }: Season): Problem {
  const dates = { airport: AIRPORT, firstDate, lastDate };
  const requests = TURNAROUNDS.flatMap(({ airline, flight, other, hour, days }) =>
    (["arrival", "departure"] as const).map((kind, leg) => ({
      ...{ ...dates, days, airline, kind, otherAirport: other, aircraftType: "320", seats: 174, serviceType: "J" },
      id: `SIM-${airline}${flight + leg}`,
      flight: String(flight + leg),
      timeMinutes: 60 * hour + leg * GROUND_MINUTES,
    })),
  );
  const links = TURNAROUNDS.map((_, at) => ({
    fromId: requests[2 * at].id,
    toId: requests[2 * at + 1].id,
    dayOffset: 0,
    minMinutes: 45,
  }));
  const hourly = { kind: "total", windowMinutes: 60, stepMinutes: 60, limit: 4 } as const;
  const allDay = { ...dates, days: EVERY_DAY, fromMinutes: 0, toMinutes: MINUTES_PER_DAY - 12 * STEP_MINUTES };
  return { firstDate, lastDate, requests, links, capacities: [{ ...allDay, ...hourly }], scenarios: [] };
}

/** The airport's log, with a few delays, larger aircraft and one flight that had no slot. */
function flownLog(season: Season): string {
  const random = seededRandom(1);
  const rows = TURNAROUNDS.flatMap(({ airline, flight, other, hour, days, missed }) => {
    const away = operatingDates({ ...season, days: days[0] }).filter((_, week) => missed.includes(week + 1));
    const flown = operatingDates({ ...season, days }).filter((date) => !away.includes(date));
    return flown.map((date) => {
      const minutes = 60 * hour + Math.round(random() < 0.04 ? 20 + 70 * random() : 16 * random() - 6);
      const legs = [0, 1].map(
        (leg) => `${airline}${flight + leg},${other},${formatTime(minutes + leg * GROUND_MINUTES)}`,
      );
      return [date, ...legs, random() < 0.01 ? "333" : "320"].join();
    });
  });
  const unslotted = `${addDays(season.firstDate, 100)},ZH9991,SZX,21:10,ZH9992,SZX,22:15,320`;
  return ["date,arrival flight,from,AIBT,departure flight,to,AOBT,aircraft", ...rows, unslotted].join("\n");
}

async function justify(coordinator: Call, airline: Call, period: Period): Promise<void> {
  const periodId = period.id;
  const series = await listUsage(airline, period, { search: SAVED_FLIGHTS, statuses: ["lost"] });
  const dates = datesOf(series[0])
    .filter(({ use }) => use === "missed")
    .slice(2, 4)
    .map(({ date }) => date);
  await askJustification(airline, {
    periodId,
    seriesKeys: series.map(({ key }) => key),
    dates,
    reason: "A typhoon closed the airport.",
  });
  const asked = await listJustifications(coordinator, period, {}).rows(0, series.length);
  const justifications = asked.map(({ id, revision }) => ({ id, expectedRevision: revision }));
  await decideJustifications(coordinator, {
    periodId,
    justifications,
    granted: true,
    reason: "The closure is on record.",
  });
}

/** `airlines` are CZ, which has yet to answer its historics, and ZH, which has. `before` stays the newest period. */
export async function loadPastSeason(coordinator: Call, [cz, zh]: readonly Call[], before: Period): Promise<void> {
  const { prisma } = coordinator.db;
  const season = lastSummer();
  const fields = {
    name: `Xiamen ${season.code}`,
    utcOffset: SIMULATED_UTC_OFFSET_MINUTES,
    rules: "guidelines" as const,
  };
  const { id: periodId } = await transact(coordinator, { action: "importCase", input: null }, async (change) => {
    const { id } = await insertCase(change, fields, problemOf(season));
    const { operatorId } = await change.tx.airport.findUniqueOrThrow({ where: { code: before.airportCodes[0] } });
    await change.tx.airport.update({ where: { code: AIRPORT }, data: { operatorId } });
    return change.tx.period.update({ where: { id }, data: { createdAt: new Date(+before.createdAt - 2) } });
  });
  await publishVersion(coordinator, { id: await solveAtOnce(coordinator, { periodId, tau: 0 }) });
  const file = { name: "flown.csv", bytes: Buffer.from(flownLog(season)) };
  await uploadFlown(coordinator, { periodId, file, options: { clock: "period" }, covers: season });
  await justify(coordinator, cz, await prisma.period.findUniqueOrThrow({ where: { id: periodId } }));

  const { id } = await openNextSeason(coordinator, { periodId });
  await prisma.period.update({
    where: { id },
    data: { createdAt: new Date(+before.createdAt - 1) },
  });
  await sendHistorics(coordinator, id);
  const next = await prisma.period.findUniqueOrThrow({ where: { id } });
  const lost = await listHistorics(zh, next, { statuses: ["lost"] }).rows(0, 2);
  const historics = lost.map((row) => ({ id: row.id, expectedRevision: row.revision }));
  await answerHistorics(zh, {
    periodId: id,
    historics,
    disputeReason: "The aircraft for this route was delivered late.",
  });
  await answerHistorics(zh, { periodId: id });
  await submitHistorics(zh, { periodId: id }, {});
}
