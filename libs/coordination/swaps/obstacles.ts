import { today } from "#libs/coordination/platform/index.ts";
import { regimeOf } from "#libs/coordination/regime/index.ts";
import { slotRequestOf } from "#libs/coordination/requests/index.ts";
import { describeRequest } from "#libs/coordination/slots/index.ts";
import type { Period, Request, RequestRevision, Tx } from "#libs/db/index.ts";
import {
  dayNumber,
  lockOn,
  MINUTES_PER_DAY,
  modulo,
  provenanceIn,
  type SlotRequest,
  weekdayOf,
} from "#libs/domain/index.ts";
import { type Holdings, holdingsOf, originOf } from "./holdings.ts";
import type { Proposal, Side } from "./terms.ts";

const nameOf = ({ season, name }: Period): string => season ?? name;
const requestIn = (revision: RequestRevision): SlotRequest => revision.request as unknown as SlotRequest;

/** The period and the equivalent seasons before it, as historics name them. */
async function seasonsBack(tx: Tx, period: Period, count: number): Promise<string[]> {
  const previous = count > 1 && period.previousId && (await tx.period.findUnique({ where: { id: period.previousId } }));
  return [nameOf(period), ...(previous ? await seasonsBack(tx, previous, count - 1) : [])];
}

/** All that a slot has been. A class that the coordinator has since overruled is left out, and one that its airline dropped is not. */
function historyOf(row: Request, revisions: readonly RequestRevision[]): SlotRequest[] {
  const own = revisions.filter(({ originId, requestId }) => (originId ?? requestId) === originOf(row));
  const isOverruled = ({ id, requestId }: RequestRevision): boolean =>
    own.some((later) => later.id > id && later.requestId === requestId && later.action === "reviewed");
  return own.filter((revision) => !isOverruled(revision)).map(requestIn);
}

function minutesApart(one: number, other: number): number {
  return Math.min(modulo(one - other, MINUTES_PER_DAY), modulo(other - one, MINUTES_PER_DAY));
}

async function locksOn(
  tx: Tx,
  period: Period,
  proposal: Proposal,
  side: Side,
  { byTerms }: Holdings,
): Promise<string[]> {
  const regime = regimeOf(period);
  const rows = [...new Set(byTerms.flatMap((own) => [...own.values()]))];
  const ids = rows.flatMap((row) => [row.id, originOf(row)]);
  const revisions = await tx.requestRevision.findMany({
    where: { periodId: period.id, OR: [{ requestId: { in: ids } }, { originId: { in: ids } }] },
    orderBy: { id: "asc" },
  });
  const airlines = [...new Set(revisions.map((revision) => requestIn(revision).airline))];
  const historics = await tx.historic.findMany({
    where: { periodId: period.id, airline: { in: airlines }, firstSeason: { not: null } },
    omit: { days: true, details: true, links: true, explanation: true },
  });
  const provenanceOf = provenanceIn(nameOf(period), historics);
  const seasons = await seasonsBack(tx, period, regime.lockSeasons);
  const locks = proposal.terms.flatMap(({ timeMinutes, partnerTimeMinutes = timeMinutes }, index) => {
    const [held, next] = side === "proposer" ? [timeMinutes, partnerTimeMinutes] : [partnerTimeMinutes, timeMinutes];
    const series = new Map([...byTerms[index]].map(([day, row]) => [`${row.id} ${weekdayOf(day)}`, { row, day }]));
    return [...series.values()].flatMap(({ row, day }) => {
      const first = revisions.find(
        (one) => [row.id, originOf(row)].includes(one.requestId) && requestIn(one).airline === row.airline,
      );
      const asked = first ? requestIn(first).timeMinutes : row.timeMinutes;
      const provenance = provenanceOf(historyOf(row, revisions), slotRequestOf(row), weekdayOf(day));
      const comesNearer = minutesApart(next, asked) < minutesApart(held, asked);
      const lock = lockOn({ ...provenance, kind: proposal.kind, seasons, comesNearer }, regime);
      return lock ? `The slot of the ${describeRequest(row)} ${lock}.` : [];
    });
  });
  return [...new Set(locks)];
}

/** One side's slots, with all that keeps it from giving them but the limits, which need both sides. */
export async function checkSide(tx: Tx, period: Period, proposal: Proposal, side: Side): Promise<Holdings> {
  const holdings = await holdingsOf(tx, period, proposal, side, dayNumber(today()));
  return holdings.obstacles.length > 0
    ? holdings
    : { ...holdings, obstacles: await locksOn(tx, period, proposal, side, holdings) };
}
