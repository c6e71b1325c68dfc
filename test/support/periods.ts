import type { Problem } from "#libs/domain/index.ts";
import { writeCaseFiles } from "#libs/formats/index.ts";
import { generateProblem } from "#libs/simulation/index.ts";
import type { Client } from "./client.ts";
import { type Arguments, must, send, upload } from "./send.ts";

export const WEEK_RANGE = { firstDate: "2027-04-05", lastDate: "2027-04-11" };
export const WEEK = { ...WEEK_RANGE, days: "1234567" };
export const MIDWEEK = { firstDate: "2027-04-06", lastDate: "2027-04-09", days: "2345" };

export const smallProblem = () => generateProblem({ series: 120, days: 2, airlines: 3, scenarios: 2 });

/** Too hard to prove optimal, so that with a gap of 0 it runs until its time limit. */
export const hardProblem = () => generateProblem({ series: 1200, days: 28, scenarios: 8 });

/** Returns the new period's id. Unless `more` says otherwise, it is WEEK at CAN and SZX. */
export async function createPeriod(coordinator: Client, more: Arguments = {}): Promise<string> {
  const input = { name: "Week", ...WEEK_RANGE, airports: ["CAN", "SZX"], ...more };
  return (await must(coordinator, "createPeriod", { input }, "id")).id;
}

/** Returns the new period's id. */
export async function importProblem(
  client: Client,
  problem: Problem,
  name = "Season",
  idempotencyKey?: string,
): Promise<string> {
  const files = writeCaseFiles(problem).map((file) => upload(file.name, file.bytes));
  return (await must(client, "importCase", { input: { name, files }, idempotencyKey }, "id")).id;
}

export function readPeriod(viewer: Client, id: string, selection: string) {
  return send(viewer, "period", { id }, selection);
}

/** `content` is that of `saveCapacityDraft`. */
export async function publishDeclaration(coordinator: Client, periodId: string, content: Arguments): Promise<void> {
  const { revision } = await must(coordinator, "saveCapacityDraft", { input: { periodId, ...content } }, "revision");
  await must(coordinator, "publishCapacity", { periodId, expectedRevision: revision });
}

/** Lets the airport take `limit` departures in any 15 minutes. */
export function publishCapacity(coordinator: Client, periodId: string, airport: string, limit: number): Promise<void> {
  const limits = [{ airport, kind: "DEPARTURE", windowMinutes: 15, limit }];
  return publishDeclaration(coordinator, periodId, { limits });
}
