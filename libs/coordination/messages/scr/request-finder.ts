import { groupBy, type PeriodChange } from "#libs/coordination/platform/index.ts";
import { carve, type Cut, otherEndCuts } from "#libs/coordination/imports/merge/index.ts";
import type { Terms } from "#libs/coordination/requests/index.ts";
import { loadAllocation, slotOf } from "#libs/coordination/versions/index.ts";
import type { Request, Tx } from "#libs/db/index.ts";
import { MINUTES_PER_DAY, operatingDays, type SlotRequest } from "#libs/domain/index.ts";
import type { Step } from "./instructions.ts";

/** A request at the time of its slot, which may lie before or after its dates. */
export type HeldSlots = (row: Request) => SlotRequest | undefined;

/** It reads the period anew, since one message may publish several versions. */
export async function heldSlots(tx: Tx, periodId: string): Promise<HeldSlots> {
  const { publishedVersionId } = await tx.period.findUniqueOrThrow({
    where: { id: periodId },
    select: { publishedVersionId: true },
  });
  const allocation = publishedVersionId === null ? null : await loadAllocation(tx, publishedVersionId);
  return (row) => {
    const slot = allocation && slotOf(allocation, row);
    return slot?.shiftMinutes == null
      ? undefined
      : { ...slot.request, timeMinutes: slot.request.timeMinutes + slot.shiftMinutes };
  };
}

/** Where a line may find a request: as it asks, as it holds, or as it was offered. */
type Positions = (row: Request) => readonly (Terms | undefined)[];

type Claim = readonly [row: Request, day: number];

function keyOf({ airline, flight, kind }: Pick<Terms, "airline" | "flight" | "kind">): string {
  return `${airline} ${flight} ${kind}`;
}

function minuteOn(day: number, { timeMinutes }: Terms): number {
  return day * MINUTES_PER_DAY + timeMinutes;
}

/** An airline's requests at one airport, for the lines of a message to name. Each date can be named once. */
export class Holdings {
  private readonly byFlight: ReadonlyMap<string, Request[]>;
  private readonly cuts = new Map<string, Cut & { labels: Map<number, string> }>();
  private readonly claimed: Step[] = [];

  private constructor(
    readonly rows: readonly Request[],
    readonly held: HeldSlots,
  ) {
    // While a new flight number waits, the slot still goes by the old one.
    const names = rows.flatMap((row) => [...new Set([row, held(row) ?? row].map(keyOf))].map((key) => ({ key, row })));
    this.byFlight = new Map(
      [...groupBy(names, ({ key }) => key)].map(([key, group]) => [key, group.map(({ row }) => row)]),
    );
  }

  static async load({ tx, period }: PeriodChange, steps: readonly Step[]): Promise<Holdings> {
    const ends = steps.flatMap(({ named, asked }) => [...named, ...asked]).flatMap((line) => line.ends);
    const rows = await tx.$queryRaw<Request[]>`SELECT * FROM "Request"
      WHERE "periodId" = ${period.id}::uuid AND airport = ${ends[0].airport} AND status <> 'withdrawn'
        AND airline = ANY(${[...new Set(ends.map(({ airline }) => airline))]}::text[]) ORDER BY position`;
    return new Holdings(rows, await heldSlots(tx, period.id));
  }

  /** Every request of these flights, whatever its time and dates. */
  ofFlights(ends: readonly Terms[]): Request[] {
    return [...new Set(ends.flatMap((end) => this.byFlight.get(keyOf(end)) ?? []))];
  }

  /** The requests that together have every movement of `ends`; null if one is missing. */
  find(ends: readonly Terms[], positions: Positions): Request[] | null {
    const claims = this.claims(ends, positions);
    return claims && [...new Set(claims.map(([row]) => row))];
  }

  /** Sets aside the dates that a step names. False, with nothing set aside, if one of them is missing. */
  claim(step: Step, positions: Positions): boolean {
    const claims = this.claims(
      step.named.flatMap((line) => line.ends),
      positions,
    );
    if (!claims) return false;
    const label = String(this.claimed.push(step) - 1);
    for (const [row, day] of claims) {
      const cut = this.cuts.get(row.id) ?? {
        row,
        labels: new Map(),
        locate: step.named[0].locate(step.named[0].ends[0]),
      };
      this.cuts.set(row.id, cut);
      cut.labels.set(day, label);
    }
    return true;
  }

  /** Splits off what was claimed, with the other ends of its flights. Gives each step's requests at this airport. */
  async carveClaims(change: PeriodChange): Promise<Map<Step, Request[]>> {
    const cuts = [...this.cuts.values()];
    const parts = await carve(change, [...cuts, ...(await otherEndCuts(change, cuts))]);
    const byLabel = groupBy(
      parts.filter(({ source }) => this.cuts.has(source.id)),
      ({ label = "" }) => label,
    );
    return new Map(this.claimed.map((step, index) => [step, (byLabel.get(String(index)) ?? []).map(({ row }) => row)]));
  }

  private claims(ends: readonly Terms[], positions: Positions): Claim[] | null {
    const claims: Claim[] = [];
    for (const end of ends) {
      const open = new Set(operatingDays(end).map((day) => minuteOn(day, end)));
      for (const row of this.ofFlights([end])) {
        for (const position of positions(row).filter((each) => each !== undefined)) {
          for (const day of this.take(row, position, open)) claims.push([row, day]);
        }
      }
      if (open.size > 0) return null;
    }
    return claims;
  }

  /** The days of a request whose movements, at a position, are among `open`. Those are taken out of it. */
  private take(row: Request, position: Terms, open: Set<number>): number[] {
    const taken = this.cuts.get(row.id)?.labels;
    const [own, days] = [operatingDays(row), operatingDays(position)];
    // While a change of dates waits, the slot is on other days than its request, and can be named only whole.
    const isWhole = !taken && days.every((day) => open.has(minuteOn(day, position)));
    const named = days.filter(
      (day) => (isWhole || (own.includes(day) && !taken?.has(day))) && open.delete(minuteOn(day, position)),
    );
    return isWhole ? own : named;
  }
}
