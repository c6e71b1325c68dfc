import { accessTo, type Call, invalid, type Listing, readsAirline } from "#libs/coordination/platform/index.ts";
import { publishedRequests, requestsById } from "#libs/coordination/requests/index.ts";
import type { Period, Request } from "#libs/db/index.ts";
import { MINUTES_PER_DAY, STEP_MINUTES } from "#libs/domain/index.ts";
import { type ConflictPage, findConflicts, requestIdsIn, type WindowLoad } from "#libs/evaluation/index.ts";
import { type Focus, openView, readsLoadAt } from "./view.ts";

/** The over-full windows that the caller may see, worst first. */
export async function listConflicts(call: Call, period: Period, focus: Focus): Promise<Listing<WindowLoad>> {
  const view = await openView(call, period, focus);
  const access = accessTo(call.actor, period);
  const capacities = view.problem.capacities.filter(({ airport }) => readsLoadAt(access, airport));
  const seesAll = focus.airport != null || capacities.length === view.problem.capacities.length;
  const problem = seesAll ? view.problem : { ...view.problem, capacities };
  const filter = { airport: focus.airport ?? undefined, scenario: focus.scenario ?? undefined };
  const find = (offset: number, count: number): ConflictPage =>
    findConflicts(problem, view.shifts, { ...filter, offset, count });
  return {
    count: async () => find(0, 0).windowCount,
    rows: async (skip, take) => find(skip, take).conflicts,
  };
}

/** The requests in a window that the caller may see, in the order of their submission. */
export async function listRequestsInWindow(
  call: Call,
  period: Period,
  window: Omit<WindowLoad, "load" | "limit">,
  version?: number | null,
): Promise<Listing<Request>> {
  const { airport, date, windowMinutes, startMinutes } = window;
  if (windowMinutes <= 0 || windowMinutes > MINUTES_PER_DAY || windowMinutes % STEP_MINUTES !== 0) {
    throw invalid("window.windowMinutes", `A window lasts a multiple of ${STEP_MINUTES} minutes, and at most a day.`);
  }
  if (startMinutes % STEP_MINUTES !== 0)
    throw invalid("window.start", `A window starts on the ${STEP_MINUTES}-minute grid.`);
  const { problem, shifts, revisions } = await openView(call, period, { airport, date, version });
  const references = new Set(requestIdsIn(problem, shifts, window));
  const ids = revisions.filter(({ request }) => references.has(request.id)).map(({ requestId }) => requestId);
  const access = accessTo(call.actor, period);
  const { prisma } = call.db;
  const own = [...(await requestsById(prisma, ids)).values()].filter(({ airline }) => readsAirline(access, airline));
  const served = access.readsDrafts ? [] : await publishedRequests(prisma, period.id, access);
  const rows = [...own, ...served.filter(({ reference }) => references.has(reference))].sort(
    (a, b) => a.position - b.position,
  );
  return { count: async () => rows.length, rows: async (skip, take) => rows.slice(skip, skip + take) };
}
