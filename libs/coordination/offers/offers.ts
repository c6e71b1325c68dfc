import {
  accessTo,
  airportCodesFor,
  type Call,
  type Listing,
  type PeriodAccess,
} from "#libs/coordination/platform/index.ts";
import { TURNAROUND_PAIRS } from "#libs/coordination/requests/index.ts";
import { type Offer, type OfferStatus, type Period, Prisma, type Request, type Tx } from "#libs/db/index.ts";
import { loadInForce } from "#libs/coordination/slots/index.ts";

export interface OfferFilter {
  readonly statuses?: readonly OfferStatus[] | null;
  readonly airlines?: readonly string[] | null;
  readonly airports?: readonly string[] | null;
  readonly onePerTurnaround?: boolean | null;
}

/** Only the airline answers: a coordinator who enters its requests still cannot agree in its name. */
export function mayAnswer(access: PeriodAccess, offer: Offer, request: Request): boolean {
  return access.isOpen && offer.status === "open" && access.actingDesignators.includes(request.airline);
}

/** Joins an arrival's offer `ao` to its departure's `do_`: both in force with one status, or made and ended together. */
const OFFER_PAIRS = Prisma.sql`${TURNAROUND_PAIRS}
  JOIN "Offer" ao ON ao."requestId" = a.id
  JOIN "Offer" do_ ON do_."requestId" = d.id AND do_.status = ao.status
    AND (ao.status IN ('open', 'accepted') OR do_."createdAt" = ao."createdAt")`;

/** For each of these offers that is half of a turnaround's pair, the other half. It checks no rights. */
export async function pairedOffers(tx: Tx, offerIds: readonly string[]): Promise<Map<string, Offer>> {
  const rows = await tx.$queryRaw<(Offer & { halfId: string })[]>`
    SELECT ao.id AS "halfId", do_.* FROM ${OFFER_PAIRS} WHERE ao.id = ANY (${offerIds}::uuid[])
    UNION ALL SELECT do_.id, ao.* FROM ${OFFER_PAIRS} WHERE do_.id = ANY (${offerIds}::uuid[])`;
  return new Map(rows.map(({ halfId, ...offer }) => [halfId, offer]));
}

export function listOffers(call: Call, period: Period, filter: OfferFilter): Listing<Offer> {
  const { prisma } = call.db;
  const { readsDrafts, designators } = accessTo(call.actor, period);
  const among = (column: Prisma.Sql, values?: readonly string[] | null): Prisma.Sql =>
    values ? Prisma.sql`AND ${column} = ANY (${values}::text[])` : Prisma.empty;
  const matching = Prisma.sql`FROM "Offer" o JOIN "Request" r ON r.id = o."requestId"
    WHERE o."periodId" = ${period.id}::uuid AND r."periodId" = ${period.id}::uuid
    ${filter.statuses ? Prisma.sql`AND o.status = ANY (${filter.statuses}::"OfferStatus"[])` : Prisma.empty}
    ${among(Prisma.sql`r.airport`, filter.airports && airportCodesFor(filter.airports))}
    ${among(Prisma.sql`r.airline`, filter.airlines)}
    ${among(Prisma.sql`r.airline`, readsDrafts ? null : designators)}
    ${filter.onePerTurnaround ? Prisma.sql`AND NOT EXISTS (SELECT FROM ${OFFER_PAIRS} WHERE do_.id = o.id)` : Prisma.empty}`;
  return {
    count: async () => (await prisma.$queryRaw<[{ count: number }]>`SELECT count(*)::int ${matching}`)[0].count,
    rows: (skip, take) => prisma.$queryRaw<Offer[]>`
      SELECT o.* ${matching} ORDER BY o."createdAt" DESC, r.position, o.id DESC OFFSET ${skip} LIMIT ${take}`,
  };
}

/** For each of a period's requests, the ids of those that stand or fall with it in the allocation in force. */
export async function linkedInForce(tx: Tx, periodId: string): Promise<(request: Request) => string[]> {
  const index = (await loadInForce(tx, periodId))?.index;
  return ({ reference }) => (index?.chain(reference) ?? []).slice(1).map(({ requestId }) => requestId);
}
