import {
  accessTo,
  airportCodesFor,
  type Call,
  type Listing,
  type PeriodAccess,
} from "#libs/coordination/platform/index.ts";
import type { Offer, OfferStatus, Period, Prisma, Request, Tx } from "#libs/db/index.ts";
import { loadInForce } from "#libs/coordination/slots/index.ts";

export interface OfferFilter {
  readonly statuses?: readonly OfferStatus[] | null;
  readonly airlines?: readonly string[] | null;
  readonly airports?: readonly string[] | null;
}

/** Only the airline answers: a coordinator who enters its requests still cannot agree in its name. */
export function mayAnswer(access: PeriodAccess, offer: Offer, request: Request): boolean {
  return access.isOpen && offer.status === "open" && access.actingDesignators.includes(request.airline);
}

export function listOffers(call: Call, period: Period, { statuses, airlines, airports }: OfferFilter): Listing<Offer> {
  const { readsDrafts, designators } = accessTo(call.actor, period);
  const among = (values?: readonly string[] | null): Prisma.StringFilter | undefined =>
    values ? { in: [...values] } : undefined;
  const where: Prisma.OfferWhereInput = {
    periodId: period.id,
    status: statuses ? { in: [...statuses] } : undefined,
    request: {
      periodId: period.id,
      airport: among(airports && airportCodesFor(airports)),
      AND: [{ airline: among(airlines) }, { airline: among(readsDrafts ? null : designators) }],
    },
  };
  const orderBy = [{ createdAt: "desc" }, { request: { position: "asc" } }, { id: "desc" }] as const;
  return {
    count: () => call.db.prisma.offer.count({ where }),
    rows: (skip, take) => call.db.prisma.offer.findMany({ where, orderBy: [...orderBy], skip, take }),
  };
}

/** For each of a period's requests, the ids of those that stand or fall with it in the allocation in force. */
export async function linkedInForce(tx: Tx, periodId: string): Promise<(request: Request) => string[]> {
  const index = (await loadInForce(tx, periodId))?.index;
  return ({ reference }) => (index?.chain(reference) ?? []).slice(1).map(({ requestId }) => requestId);
}
