// Tells an airline each time that a series comes nearer to being lost.
import { lock, notify } from "#libs/coordination/platform/index.ts";
import type { Database, Period } from "#libs/db/index.ts";
import { counted, describeSeries, groupBy } from "#libs/domain/index.ts";
import type { SeriesUsage } from "./assess.ts";
import { loadUsage, usageStamp } from "./load.ts";

/** A series that is lost can get no worse. */
const spareOf = ({ spare }: SeriesUsage): number => Math.max(spare, -1);

function warningOf(own: readonly SeriesUsage[]): string {
  const [first] = own;
  if (own.length === 1) {
    const state = first.spare < 0 ? "can no longer be used enough" : `may miss ${counted(first.spare, "more date")}`;
    return `The ${describeSeries(first)} ${state}. ${first.summary}`;
  }
  const lost = own.filter(({ spare }) => spare < 0).length;
  const parts = [
    own.length > lost && `${own.length - lost} at risk`,
    lost > 0 && `${lost} that can no longer be used enough`,
  ];
  return `${own.length} series of ${first.airline} need a look: ${parts.filter(Boolean).join(", and ")}.`;
}

export async function warnAirlines(prisma: Database["prisma"], period: Period): Promise<void> {
  const periodId = period.id;
  const { series } = await loadUsage(prisma, period);
  const pressing = series.filter(({ status }) => status === "at_risk" || status === "lost");
  await prisma.$transaction(async (tx) => {
    await lock(tx, `usage warnings ${periodId}`);
    const rows = await tx.usageWarning.findMany({ where: { periodId } });
    const warned = new Map(rows.map(({ seriesKey, spare }) => [seriesKey, spare]));
    if (rows.length === pressing.length && pressing.every((one) => warned.get(one.key) === spareOf(one))) return;
    await tx.usageWarning.deleteMany({ where: { periodId } });
    await tx.usageWarning.createMany({
      data: pressing.map((one) => ({ periodId, seriesKey: one.key, spare: spareOf(one) })),
    });
    const worse = pressing.filter((one) => spareOf(one) < (warned.get(one.key) ?? Infinity));
    const byAirline = groupBy(worse, ({ airline }) => airline);
    const airlines = await tx.airline.findMany({ where: { designator: { in: [...byAirline.keys()] } } });
    await notify(
      tx,
      airlines.map(({ designator, organisationId }) => ({
        organisationId,
        periodId,
        kind: "series_at_risk",
        message: warningOf(byAirline.get(designator) ?? []),
      })),
    );
  });
}

/**
 * Warns in each open period with reports whose usage has changed, by whatever means: a return, a message, a setting.
 * `stamps` is the caller's memory of what it has seen.
 */
export async function warnWhereChanged({ prisma }: Database, stamps: Map<string, string>): Promise<void> {
  for (const period of await prisma.period.findMany({ where: { phase: "allocation", flownReports: { some: {} } } })) {
    const stamp = await usageStamp(prisma, period);
    if (stamps.get(period.id) !== stamp) await warnAirlines(prisma, period);
    stamps.set(period.id, stamp);
  }
}
