// Where a slot came from, and whether it may change hands yet.
import { groupBy } from "../groups.ts";
import type { PriorityClass, SlotRequest } from "../schedule/request.ts";
import { counted } from "../wording.ts";
import type { Regime } from "./regime.ts";

/** The season in which a slot was first given, and its class then. Null where that was before the records. */
export interface Provenance {
  readonly firstSeason: string | null;
  readonly firstClass: PriorityClass | null;
}

export interface EarlierHistoric
  extends Provenance, Pick<SlotRequest, "airline" | "flight" | "airport" | "kind" | "timeMinutes"> {
  readonly weekday: number;
}

/**
 * For the slots of one season, from all that each has been, oldest first, and what it is now. One that was taken up as a
 * historic keeps that one's provenance, whoever has held it since. A new entrant's is new, whatever it was swapped for.
 */
export function provenanceIn(
  season: string,
  historics: readonly EarlierHistoric[],
): (history: readonly SlotRequest[], holder: SlotRequest, weekday: number) => Provenance {
  const earlier = groupBy(historics, (one) =>
    [one.airline, one.airport, one.kind, one.weekday, one.timeMinutes].join(),
  );
  return (history, holder, weekday) => {
    // An airline can drop its own class, but not the lock.
    const holderClass =
      holder.priorityClass ??
      history.findLast((one) => one.airline === holder.airline && one.priorityClass)?.priorityClass;
    if (holderClass === "new_entrant") return { firstSeason: season, firstClass: "new_entrant" };
    const claim = history.find(
      ({ priorityClass }) => priorityClass === "historic" || priorityClass === "changed_historic",
    );
    if (!claim)
      return { firstSeason: season, firstClass: history.find((one) => one.priorityClass)?.priorityClass ?? "other" };
    const { airline, airport, kind, historicTimeMinutes, timeMinutes } = claim;
    const alike = earlier.get([airline, airport, kind, weekday, historicTimeMinutes ?? timeMinutes].join());
    const { firstSeason = null, firstClass = null } =
      alike?.find(({ flight }) => flight === claim.flight) ?? alike?.[0] ?? {};
    return { firstSeason, firstClass };
  };
}

interface Handover extends Provenance {
  readonly kind: "swap" | "transfer";
  /** This season, and the equivalent ones before it, latest first. */
  readonly seasons: readonly string[];
  /** Whether a swap brings the flight nearer the time that it asked for. */
  readonly comesNearer: boolean;
}

/** Why a slot may not change hands, as the end of a sentence about it. Null where it may. */
export function lockOn(
  { kind, seasons, firstSeason, firstClass, comesNearer }: Handover,
  regime: Regime,
): string | null {
  if (firstSeason === null || !seasons.slice(0, regime.lockSeasons).includes(firstSeason)) return null;
  const span = `in its first ${counted(regime.lockSeasons, "equivalent season")}`;
  if (regime.basis === "wasg")
    return kind === "transfer" ? `was first allocated in ${firstSeason}, and may not be transferred ${span}` : null;
  if (firstClass !== "new_entrant" || (kind === "swap" && comesNearer)) return null;
  const rule = kind === "swap" ? "may be swapped only for a time nearer the one asked for" : "may not be transferred";
  return `was allocated to a new entrant in ${firstSeason}, and ${span} ${rule}`;
}
