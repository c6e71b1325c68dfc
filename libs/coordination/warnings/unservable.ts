import { inBackground } from "#libs/coordination/analysis/index.ts";
import type { Call } from "#libs/coordination/platform/index.ts";
import { describeRequest } from "#libs/coordination/slots/index.ts";
import { ImmutableCache, latestInputs, latestSnapshot, MEGABYTE } from "#libs/coordination/versions/index.ts";
import type { Period, Tx } from "#libs/db/index.ts";
import type { Warning } from "./warning.ts";

const BYTES_PER_WARNING = 400;

const known = new ImmutableCache<readonly Warning[]>(8 * MEGABYTE, ({ length }) => (length + 1) * BYTES_PER_WARNING);

async function findWarnings(tx: Tx, periodId: string, airlines?: readonly string[]): Promise<Warning[]> {
  const { problem, revisions } = await latestSnapshot(tx, periodId);
  const own = revisions.filter(({ request }) => !airlines || airlines.includes(request.airline));
  const requests = own.map(({ request }) => request);
  const references = new Set(requests.map(({ id }) => id));
  const links = problem.links.filter(({ fromId, toId }) => references.has(fromId) && references.has(toId));
  const found = new Set(await inBackground("unservable", { ...problem, requests, links, scenarios: [] }));
  return own
    .filter(({ request }) => found.has(request.id))
    .map(({ request, requestId }) => ({
      kind: "unservable_request",
      message: `No time in its range could serve the ${describeRequest(request)}, even at an empty airport. It needs another time, a wider range or other dates.`,
      requestId,
    }));
}

/**
 * The requests of these airlines, or of all, that published capacity has no time for. That depends on no other airline,
 * so an airline's answer is kept until it changes one of its own.
 */
export async function unservableWarnings(
  { db: { prisma } }: Call,
  period: Period,
  airlines?: readonly string[],
): Promise<readonly Warning[]> {
  const { capacityDeclarationId } = await latestInputs(prisma, period.id);
  if (capacityDeclarationId === null) return [];
  const where = { periodId: period.id, airline: airlines && { in: [...airlines] } };
  const { _sum } = await prisma.request.aggregate({ where, _sum: { revision: true } });
  const key = [capacityDeclarationId, period.firstDate, period.lastDate, _sum.revision, airlines ?? "all"].join(" ");
  return known.get(prisma, key, () => findWarnings(prisma, period.id, airlines));
}
