import { setImmediate } from "node:timers/promises";
import { figuresByAirline, figuresByAirport, limitReport, readsLoadAt } from "#libs/coordination/analysis/index.ts";
import {
  airportAmong,
  type Call,
  invalid,
  normalCode,
  type PeriodAccess,
  readingFiles,
  readsAirline,
  today,
} from "#libs/coordination/platform/index.ts";
import { knownZones } from "#libs/coordination/periods/index.ts";
import {
  type StoredAllocation,
  classOf,
  explainSlot,
  loadAllocation,
  readVersion,
  seesSlot,
  type Slot,
} from "#libs/coordination/versions/index.ts";
import type { Period } from "#libs/db/index.ts";
import { explainedAllocationGrid, type Grid, legsOfRequests, writeSsimSchedule } from "#libs/formats/index.ts";
import { type Download, fileName, tableDownload, type TableFormat, textDownload } from "./download.ts";
import { atSlot, salLine, writeListing } from "#libs/coordination/messages/index.ts";
import { loadsGrid } from "./loads.ts";
import { reportGrid } from "./report.ts";

const BUSY_MS = 20;

interface ExportOptions {
  readonly what: "allocation" | "airline_report" | "airport_report" | "loads" | "sal" | "sir" | "ssim";
  readonly format: TableFormat;
  readonly airline?: string | null;
  readonly airport?: string | null;
}

/** A version, narrowed to what its viewer may see and has asked for. */
interface Selection {
  readonly call: Call;
  readonly period: Period;
  readonly access: PeriodAccess;
  readonly allocation: StoredAllocation;
  readonly airport?: string;
  /** Of the airline, at every airport. */
  readonly network: readonly Slot[];
  /** Of the airline, at the airport. */
  readonly slots: readonly Slot[];
}

/** Explaining a season takes seconds, so other callers get their turn meanwhile. */
async function mapInTurns<T, R>(items: readonly T[], convert: (item: T) => R): Promise<R[]> {
  const results: R[] = [];
  let sinceMs = performance.now();
  for (const item of items) {
    results.push(convert(item));
    if (performance.now() - sinceMs < BUSY_MS) continue;
    await setImmediate();
    sinceMs = performance.now();
  }
  return results;
}

async function allocationTable({ allocation, slots, access }: Selection): Promise<Grid> {
  const explanations = await mapInTurns(slots, (slot) => {
    const explanation = explainSlot(allocation, slot, access);
    return explanation && { kind: explanation.kind, summary: explanation.summary, ...explanation.nearest() };
  });
  const grid = explainedAllocationGrid(
    slots.map(({ request }) => request),
    slots.map(({ shiftMinutes }) => shiftMinutes),
    explanations,
  );
  const classes = ["priority_class", ...slots.map(classOf)];
  const yearRound = slots.map(({ request }) =>
    request.yearRound && readsAirline(access, request.airline) ? "yes" : "",
  );
  const columns = yearRound.includes("yes") ? [classes, ["year_round", ...yearRound]] : [classes];
  return grid.map((row, index) => [...row, ...columns.map((column) => column[index])]);
}

async function writeSal({ allocation, slots, access, period, airport }: Selection): Promise<string> {
  const listed = await mapInTurns(slots, (slot) => salLine(slot, explainSlot(allocation, slot, access), period));
  return writeListing("SAL", slots, listed, period, airport);
}

/** In the version in force, a slot whose offer is still open is an O for its airline and the coordinator. */
async function writeSir({ call, allocation, slots, access, period, airport }: Selection): Promise<string> {
  const held = slots.filter(({ shiftMinutes }) => shiftMinutes !== null);
  const where = { periodId: period.id, status: "offered" } as const;
  const open =
    allocation.version.id === period.publishedVersionId
      ? await call.db.prisma.request.findMany({ where, select: { id: true } })
      : [];
  const offered = new Set(open.map(({ id }) => id));
  const listed = held.map((slot) => ({
    ...atSlot(slot),
    action: offered.has(slot.requestId) && readsAirline(access, slot.request.airline) ? "O" : "H",
  }));
  return writeListing("SIR", held, listed, period, airport);
}

async function writeSchedule({ call, allocation, network, period, airport }: Selection): Promise<string> {
  const held = network.filter(({ shiftMinutes }) => shiftMinutes !== null);
  const legs = legsOfRequests(
    held.map(atSlot),
    held.flatMap(({ links }) => links),
    period.utcOffsetMinutes,
  );
  const heading = { ...period, title: `${period.name} v${allocation.version.number}`, createdDate: today() };
  const own = legs.filter(({ origin, destination }) => !airport || origin === airport || destination === airport);
  return writeSsimSchedule(own, heading, await knownZones(call.db.prisma));
}

/** A version as a file. It holds only the slots and figures that the viewer may see. */
export async function exportVersion(call: Call, versionId: string, options: ExportOptions): Promise<Download> {
  const { version, period, access } = await readVersion(call, versionId);
  const { what, format } = options;
  const airline = normalCode(options.airline ?? "") || undefined;
  const airport = airportAmong(period.airportCodes, options.airport ?? "") || undefined;
  if (airport && !period.airportCodes.includes(airport))
    throw invalid("airport", `The period's airports are ${period.airportCodes.join(", ")}.`);
  const name = fileName(period.name, `v${version.number}`, airline, airport, what);
  const allocation = await loadAllocation(call.db.prisma, version.id);
  if (what === "airline_report") {
    const figures = await figuresByAirline(call, version, access);
    return tableDownload(name, "airlines", reportGrid("airline", figures, allocation.slots, airline), format);
  }
  if (what === "airport_report") {
    const figures = await figuresByAirport(call, version, access);
    return tableDownload(name, "airports", reportGrid("airport", figures, allocation.slots, airport), format);
  }
  if (what === "loads") {
    const airports = airport ? [airport] : period.airportCodes.filter((code) => readsLoadAt(access, code));
    const reports = airports.map((code) => limitReport(call, period, { airport: code, version: version.number }));
    const grid = loadsGrid(await Promise.all(reports));
    return tableDownload(fileName(period.name, `v${version.number}`, airport, what), "loads", grid, format);
  }

  const network = allocation.slots.filter(
    (slot) => seesSlot(access, slot) && (!airline || slot.request.airline === airline),
  );
  const selection = {
    call,
    period,
    access,
    allocation,
    airport,
    network,
    slots: network.filter((slot) => !airport || slot.request.airport === airport),
  };
  if (what === "allocation") return tableDownload(name, "allocation", await allocationTable(selection), format);
  const write = { sal: writeSal, sir: writeSir, ssim: writeSchedule }[what];
  return textDownload(
    what === "ssim" ? name.replace(/-ssim$/, ".ssim") : `${name}.txt`,
    await readingFiles(() => write(selection)),
  );
}
