import { knownZones } from "#libs/coordination/periods/index.ts";
import { airportCodesFor, invalid } from "#libs/coordination/platform/index.ts";
import type { Period, Tx } from "#libs/db/index.ts";
import { FileError, type MessageFile, readSlotMessages, type SlotMessage } from "#libs/formats/index.ts";
import { dataLines } from "#libs/formats/mail/index.ts";

/** A text's slot messages as far as they can be read, and whose business they are. */
export interface Scope extends MessageFile {
  /** The organisations of the airlines that it names. */
  readonly airlineIds: readonly string[];
  /** The coordinators of the airports that it names. */
  readonly coordinatorIds: readonly string[];
  /** The lines that look like data lines, and were not read as such. */
  readonly unreadRows: readonly number[];
}

export async function scopeOf(tx: Tx, text: string): Promise<Scope> {
  const file = await readSlotMessages("SCR", text, undefined, await knownZones(tx)).catch((error: unknown) => {
    if (error instanceof FileError) return { messages: [], issues: error.issues };
    throw error;
  });
  const ends = file.messages.flatMap(({ lines, queries = [] }) => [
    ...lines.flatMap(({ arrival, departure }) => [arrival, departure]),
    ...queries.flatMap(({ arrivals, departures }) => [arrivals, departures]),
  ]);
  const designators = [...new Set(ends.flatMap((end) => end?.airline ?? []))];
  const airlines = await tx.airline.findMany({ where: { designator: { in: designators } } });
  const codes = airportCodesFor(file.messages.map(({ airport }) => airport));
  const airports = await tx.airport.findMany({ where: { code: { in: codes } } });
  const readRows = new Set(
    file.messages.flatMap(({ lines, queries = [] }) => [...lines, ...queries].map(({ line }) => line)),
  );
  return {
    ...file,
    unreadRows: [...dataLines(text).keys()].filter((row) => !readRows.has(row)),
    airlineIds: [...new Set(airlines.map(({ organisationId }) => organisationId))],
    coordinatorIds: [...new Set(airports.flatMap(({ coordinatorId }) => coordinatorId ?? []))],
  };
}

/**
 * The airline for which an address speaks in a text. An agent's address may be registered by several, and anybody may
 * register any address, so the flights decide. One mail is never about two airlines, since each may read its own.
 */
export async function registeredAirline(tx: Tx, address: string, { airlineIds }: Scope): Promise<string | null> {
  if (airlineIds.length > 1) return null;
  const registered = await tx.mailAddress.findMany({ where: { address, organisationId: airlineIds[0] } });
  return registered.length === 1 ? registered[0].organisationId : null;
}

/** Real periods come before simulated ones, and those with all its dates before others of its season. */
async function periodsFor(tx: Tx, { airport, season, lines }: SlotMessage): Promise<Period[]> {
  const inSeason = await tx.period.findMany({
    where: {
      phase: { not: "closed" },
      airportCodes: { hasSome: airportCodesFor([airport]) },
      firstDate: { lte: season.lastDate },
      lastDate: { gte: season.firstDate },
    },
  });
  const preferences: ((period: Period) => boolean)[] = [
    ({ simulated }) => !simulated,
    (period) => lines.every(({ firstDate, lastDate }) => period.firstDate <= firstDate && lastDate <= period.lastDate),
  ];
  return preferences.reduce((left, prefers) => (left.some(prefers) ? left.filter(prefers) : left), inSeason);
}

/** The one open period that all the messages are for. */
export async function periodOfMessages(tx: Tx, messages: readonly SlotMessage[]): Promise<Period> {
  const found = new Map<string, Period>();
  for (const message of messages) {
    const periods = await periodsFor(tx, message);
    if (periods.length === 0)
      throw invalid("periodId", `No open period has ${message.airport} in ${message.season.code}.`);
    for (const period of periods) found.set(period.id, period);
  }
  const [only, ...others] = found.values();
  if (!only) throw invalid("text", "It holds no slot message.");
  if (others.length > 0) throw invalid("periodId", "More than one open period fits its airports and dates.");
  return only;
}
