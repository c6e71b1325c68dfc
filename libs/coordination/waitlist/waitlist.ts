import { accessTo, type Call, type Listing, notify, type PeriodChange } from "#libs/coordination/platform/index.ts";
import { counted } from "#libs/domain/index.ts";
import type { Period, Prisma, Request, RequestStatus, Tx } from "#libs/db/index.ts";
import type { Book, BookChange } from "#libs/coordination/slots/book.ts";
import { loadInForce } from "#libs/coordination/slots/in-force.ts";
import { waitingGroups } from "#libs/coordination/slots/instant-check.ts";
import { subjectOf } from "#libs/coordination/slots/notices.ts";
import { asAsked } from "#libs/coordination/slots/present.ts";
import { covers } from "#libs/coordination/slots/terms.ts";

export interface WaitlistFilter {
  readonly fits?: boolean | null;
  readonly statuses?: readonly RequestStatus[] | null;
}

const LONGEST_WAITING_FIRST: Prisma.RequestOrderByWithRelationInput[] = [{ waitlistedAt: "asc" }, { position: "asc" }];

async function idsOf(tx: Tx, where: Prisma.RequestWhereInput): Promise<string[]> {
  const rows = await tx.request.findMany({ where, orderBy: LONGEST_WAITING_FIRST, select: { id: true } });
  return rows.map(({ id }) => id);
}

async function thoseThatFit(
  tx: Tx,
  periodId: string,
  where: Prisma.RequestWhereInput,
  fits: boolean,
): Promise<Request[]> {
  const ids = await idsOf(tx, where);
  const book = ids.length > 0 && (await loadInForce(tx, periodId))?.book;
  if (!book) return [];
  const groups = (await waitingGroups(tx, ids)).filter((group) => book.check(asAsked(group)).fits === fits);
  const found = new Map(groups.flat().map(({ row }) => [row.id, row]));
  return ids.flatMap((id) => found.get(id) ?? []);
}

/** An airline sees its own waiting requests, and the coordinator all. */
export function waitlist(call: Call, period: Period, { fits, statuses }: WaitlistFilter): Listing<Request> {
  const { prisma } = call.db;
  const { readsDrafts, designators } = accessTo(call.actor, period);
  const where: Prisma.RequestWhereInput = {
    periodId: period.id,
    waitlistedAt: { not: null },
    airline: readsDrafts ? undefined : { in: [...designators] },
    status: statuses ? { in: [...statuses] } : undefined,
  };
  if (fits == null) {
    return {
      count: () => prisma.request.count({ where }),
      rows: (skip, take) => prisma.request.findMany({ where, orderBy: LONGEST_WAITING_FIRST, skip, take }),
    };
  }
  let checked: Promise<Request[]> | undefined;
  const all = (): Promise<Request[]> => (checked ??= thoseThatFit(prisma, period.id, where, fits));
  return {
    count: async () => (await all()).length,
    rows: async (skip, take) => (await all()).slice(skip, skip + take),
  };
}

/** Whether the old slot has a movement that the new one has not. */
function freesRoom({ before, after }: BookChange): boolean {
  return before?.shiftMinutes != null && !(after && covers(after, before.request, before.shiftMinutes));
}

/** Tells the coordinator of the waiting requests for which `changes` to `book` have made room. */
export async function tellOfRoom(
  { tx, period }: PeriodChange,
  book: Book,
  changes: readonly BookChange[],
): Promise<void> {
  const airports = [...new Set(changes.filter(freesRoom).flatMap(({ before }) => before?.request.airport ?? []))];
  if (airports.length === 0) return;
  const ids = await idsOf(tx, { periodId: period.id, airport: { in: airports }, waitlistedAt: { not: null } });
  const groups = ids.length > 0 ? await waitingGroups(tx, ids) : [];
  const fitNow = book.sketch(() => {
    for (const { reference, after } of changes) book.put(reference, after);
    return groups.filter((group) => book.check(asAsked(group)).fits);
  });
  const rows = fitNow.value
    .filter((group) => !book.check(asAsked(group)).fits)
    .map((group) => group.map(({ row }) => row));
  if (rows.length === 0) return;
  const isOne = rows.length === 1;
  const subject = isOne ? subjectOf(rows[0]) : counted(rows.flat().length, "request");
  const message = `A slot was handed back, and there is now room for ${subject} on the waitlist.`;
  const about = { periodId: period.id, requestId: isOne ? rows[0][0].id : undefined };
  await notify(tx, [{ ...about, organisationId: period.coordinatorId, kind: "room_on_waitlist", message }]);
}
