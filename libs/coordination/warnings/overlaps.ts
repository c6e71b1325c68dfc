import { accessTo, type Call } from "#libs/coordination/platform/index.ts";
import type { Period } from "#libs/db/index.ts";
import type { Warning } from "./warning.ts";

/** The other open periods that could give away the same room. For the coordinator. */
export async function overlapWarnings({ db, actor }: Call, period: Period): Promise<Warning[]> {
  const others = await db.prisma.period.findMany({
    where: {
      id: { not: period.id },
      phase: { not: "closed" },
      airportCodes: { hasSome: period.airportCodes },
      firstDate: { lte: period.lastDate },
      lastDate: { gte: period.firstDate },
    },
    orderBy: { createdAt: "asc" },
  });
  return others.map((other) => {
    const airports = period.airportCodes.filter((code) => other.airportCodes.includes(code)).join(", ");
    const [firstDate, lastDate] = [
      [period.firstDate, other.firstDate].sort()[1],
      [period.lastDate, other.lastDate].sort()[0],
    ];
    // An airport may have passed from one coordinator to another.
    const isKnown = accessTo(actor, other).takesPart;
    const name = isKnown ? `The open period "${other.name}"` : "Another coordinator's open period";
    return {
      kind: "overlapping_period",
      message: `${name} also covers ${airports} from ${firstDate} to ${lastDate}. Neither counts the other's slots, so both can give away the same room.`,
      otherPeriodId: isKnown ? other.id : undefined,
    };
  });
}
