// A small period whose every outcome can be worked out by hand.
import type { Client } from "../client.ts";
import { createPeriod } from "../periods.ts";
import { must } from "../send.ts";

export const FUTURE_WEEK = { firstDate: "2031-04-07", lastDate: "2031-04-13" };

/** Returns the address of the new period, and its id. */
export async function createWeek(coordinator: Client, airports: string[], name = "A week in April") {
  const id = await createPeriod(coordinator, { name, airports, ...FUTURE_WEEK });
  return { id, path: `/periods/${id}` };
}

/** Daily departures, given as times by flight number. */
export async function submitDepartures(
  airline: Client,
  place: { periodId: string; airline: string; airport: string },
  times: Record<string, string>,
) {
  const { periodId, ...shared } = place;
  const dates = { ...FUTURE_WEEK, days: "1234567" };
  const movements = Object.entries(times).map(([flight, time]) => ({
    ...shared,
    flight,
    time,
    dates,
    kind: "DEPARTURE",
  }));
  await must(airline, "submitRequests", { input: { periodId, movements } });
}
