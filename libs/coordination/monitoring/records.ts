// A season's stored records, as text that a thread can be handed cheaply, and what they say once parsed.
import {
  type DateRange,
  type FlownMovement,
  type FlownReport,
  type ReportedSpan,
  type SeasonMoments,
  type SlotHolding,
  type UsageRules,
} from "#libs/domain/index.ts";

export interface StoredReport {
  readonly airport: string;
  readonly movements: string;
  readonly spans: readonly ReportedSpan[];
}

export interface SeasonRecords {
  readonly dates: DateRange;
  readonly moments: SeasonMoments;
  readonly rules: UsageRules;
  /** JSON text: `PublicationRow`s in order, `SlotRow`s and `RevisionRow`s. */
  readonly publications: string;
  readonly slots: string;
  readonly revisions: string;
  readonly reports: readonly StoredReport[];
  readonly justified: readonly { readonly originId: string; readonly days: readonly number[] }[];
}

type PublicationRow = [publishedMs: number, layerIds: string[]];
/** The shift is null where the layer leaves the request with no slot. */
type SlotRow = [layerId: string, revisionId: number, shiftMinutes: number | null];
type RevisionRow = Pick<SlotHolding, "requestId" | "originId" | "request" | "links"> & { readonly id: number };
type MovementRow = [
  airline: string,
  flight: string,
  isArrival: 0 | 1,
  minute: number,
  type: string | null,
  seats: number | null,
];

export function packMovements(movements: readonly FlownMovement[]): string {
  const rows = movements.map(({ airline, flight, kind, minute, aircraftType = null, seats = null }): MovementRow => [
    airline,
    flight,
    kind === "arrival" ? 1 : 0,
    minute,
    aircraftType,
    seats,
  ]);
  return JSON.stringify(rows);
}

export function unpackReport({ movements, spans }: Omit<StoredReport, "airport">): FlownReport {
  return {
    spans,
    movements: (JSON.parse(movements) as MovementRow[]).map(([airline, flight, isArrival, minute, type, seats]) => ({
      airline,
      flight,
      kind: isArrival ? "arrival" : "departure",
      minute,
      aircraftType: type ?? undefined,
      seats: seats ?? undefined,
    })),
  };
}

/**
 * Every slot that was ever in force, and for how long. Publications and their layers never change, so this is what
 * freezes the holdings at the baseline date.
 */
export function holdingsOf(records: SeasonRecords): SlotHolding[] {
  const revisions = new Map((JSON.parse(records.revisions) as RevisionRow[]).map((row) => [row.id, row]));
  const layers = new Map<string, Map<string, SlotRow>>();
  for (const row of JSON.parse(records.slots) as SlotRow[]) {
    const layer = layers.get(row[0]) ?? new Map<string, SlotRow>();
    layers.set(row[0], layer.set((revisions.get(row[1]) as RevisionRow).requestId, row));
  }
  const holdings: (RevisionRow & Omit<SlotHolding, "untilMs"> & { untilMs: number })[] = [];
  const inForce = new Map<string, (typeof holdings)[number]>();
  let before: readonly string[] = [];
  for (const [publishedMs, layerIds] of JSON.parse(records.publications) as PublicationRow[]) {
    const differing = [
      ...before.filter((id) => !layerIds.includes(id)),
      ...layerIds.filter((id) => !before.includes(id)),
    ];
    const topDown = layerIds.map((id) => layers.get(id)).reverse();
    for (const requestId of new Set(differing.flatMap((id) => [...(layers.get(id)?.keys() ?? [])]))) {
      const [, revisionId = 0, shiftMinutes = null] =
        topDown.find((layer) => layer?.has(requestId))?.get(requestId) ?? [];
      const held = inForce.get(requestId);
      if (held?.id === revisionId && held.shiftMinutes === shiftMinutes) continue;
      if (held) held.untilMs = publishedMs;
      inForce.delete(requestId);
      if (shiftMinutes === null) continue;
      const holding = {
        ...(revisions.get(revisionId) as RevisionRow),
        shiftMinutes,
        fromMs: publishedMs,
        untilMs: Infinity,
      };
      holdings.push(holding);
      inForce.set(requestId, holding);
    }
    before = layerIds;
  }
  return holdings.sort((a, b) => a.fromMs - b.fromMs || a.id - b.id);
}
