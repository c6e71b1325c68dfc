import {
  type Call,
  invalid,
  notFound,
  type PeriodChange,
  readsAirline,
  requireActor,
  requirePart,
  RevisionConflict,
  wrongState,
} from "#libs/coordination/platform/index.ts";
import { describeRequest } from "#libs/coordination/slots/index.ts";
import { anyOf, type Link, type Request, runPrepared, sql, type Tx } from "#libs/db/index.ts";
import { addToGroup } from "#libs/domain/index.ts";
import type { JoinedLink } from "./types.ts";

export interface RequestRef {
  readonly id: string;
  readonly expectedRevision?: number;
}

/** Any number of them: Prisma's own `in` spends one parameter on each id. */
export async function requestsById(tx: Tx, ids: Iterable<string>): Promise<Map<string, Request>> {
  const wanted = [...new Set(ids)];
  if (wanted.length === 0) return new Map();
  const rows = await runPrepared<Request>(tx, sql`SELECT * FROM "Request" WHERE id = ${anyOf(wanted, "uuid")}`);
  return new Map(rows.map((row) => [row.id, row]));
}

/** The links with either end among these requests. */
export async function linksOf(tx: Tx, requestIds: readonly string[]): Promise<JoinedLink[]> {
  if (requestIds.length === 0) return [];
  const links = await runPrepared<Link>(
    tx,
    sql`
    SELECT * FROM "Link" WHERE "fromId" = ${anyOf(requestIds, "uuid")}
    UNION SELECT * FROM "Link" WHERE "toId" = ${anyOf(requestIds, "uuid")}
    ORDER BY "fromId", "toId", "dayOffset"`,
  );
  const rows = await requestsById(
    tx,
    links.flatMap((link) => [link.fromId, link.toId]),
  );
  return links.map((link) => ({ ...link, from: rows.get(link.fromId) as Request, to: rows.get(link.toId) as Request }));
}

export function linksByEnd<L extends Pick<Link, "fromId" | "toId">>(links: readonly L[]): (id: string) => L[] {
  const byEnd = new Map<string, L[]>();
  for (const link of links) {
    for (const id of [link.fromId, link.toId]) addToGroup(byEnd, id, link);
  }
  return (id) => byEnd.get(id) ?? [];
}

export function otherEnd(link: JoinedLink, id: string): Request {
  return link.fromId === id ? link.to : link.from;
}

/** One airline's departure and its arrival. */
export function isOwnFlight({ from, to }: JoinedLink): boolean {
  return from.kind === "departure" && from.airline === to.airline;
}

/** The live requests that an input names, as the caller last read them. `fieldOf` says where it named each. */
export async function currentRequests(
  { tx, period, access }: PeriodChange,
  refs: readonly RequestRef[],
  fieldOf: (index: number) => string,
): Promise<Request[]> {
  const rows = await requestsById(
    tx,
    refs.map((ref) => ref.id),
  );
  return refs.map(({ id, expectedRevision }, index) => {
    const row = rows.get(id);
    if (row?.periodId !== period.id || !readsAirline(access, row.airline)) throw notFound("request", fieldOf(index));
    if (expectedRevision !== undefined && expectedRevision !== row.revision) {
      const field = fieldOf(index).replace(/id$/, "expectedRevision");
      throw new RevisionConflict(`The ${describeRequest(row)}`, row.revision, field);
    }
    if (row.status === "withdrawn") throw wrongState(`The ${describeRequest(row)} is withdrawn.`, fieldOf(index));
    return row;
  });
}

/** The period of the first request that an input names, in which all the others must be too. */
export async function periodIdOf(call: Call, refs: readonly RequestRef[], firstField: string): Promise<string> {
  const actor = requireActor(call);
  if (refs.length === 0) throw invalid(firstField.split(".")[0], "Name at least one request.");
  const first = await call.db.prisma.request.findUnique({ where: { id: refs[0].id }, select: { period: true } });
  return requirePart(actor, first?.period, "request", firstField).period.id;
}
