// A small period whose every outcome can be worked out by hand.
import type { Client } from "#test/support/index.ts";
import { mutate } from "#test/support/season.ts";

export const WEEK = { firstDate: "2031-04-07", lastDate: "2031-04-13" };

export function csv(name: string, lines: string[]) {
  return { name, mimeType: "text/csv", buffer: Buffer.from(lines.join("\r\n")) };
}

/** Returns the address of the new period, and its id. */
export async function createWeek(coordinator: Client, airports: string[], name = "A week in April") {
  const input = { name, airports, ...WEEK };
  const signature = "($input: CreatePeriodInput!)";
  const { id } = await mutate(coordinator, signature, "createPeriod(input: $input)", "... on Period { id }", { input });
  return { id: id as string, path: `/periods/${id}` };
}

/** Two departures in any 15 minutes. */
export async function publishCapacity(coordinator: Client, periodId: string, airport: string) {
  const input = { periodId, limits: [{ airport, kind: "DEPARTURE", windowMinutes: 15, limit: 2 }] };
  const saved = "... on CapacityDeclaration { revision }";
  const signature = "($input: SaveCapacityDraftInput!)";
  const { revision } = await mutate(coordinator, signature, "saveCapacityDraft(input: $input)", saved, { input });
  const publish = "publishCapacity(periodId: $periodId, expectedRevision: $revision)";
  await mutate(coordinator, "($periodId: ID!, $revision: Int!)", publish, saved, { periodId, revision });
}

/** Daily departures, given as times by flight number. */
export async function submitDepartures(
  airline: Client,
  place: { periodId: string; airline: string; airport: string },
  times: Record<string, string>,
) {
  const { periodId, ...shared } = place;
  const dates = { ...WEEK, days: "1234567" };
  const movements = Object.entries(times).map(([flight, time]) => ({
    ...shared,
    flight,
    time,
    dates,
    kind: "DEPARTURE",
  }));
  const field = "submitRequests(input: $input)";
  await mutate(airline, "($input: SubmitRequestsInput!)", field, "... on RequestsChanged { count }", {
    input: { periodId, movements },
  });
}
