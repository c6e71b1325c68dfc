import { type PeriodChange } from "#libs/coordination/platform/index.ts";
import { otherEndSplits, type Split, splitByLabel } from "#libs/coordination/imports/merge/index.ts";
import type { Request } from "#libs/db/index.ts";
import { groupBy, MINUTES_PER_DAY, operatingDays, type RequestValues } from "#libs/domain/index.ts";
import { heldSlots, type HeldSlots } from "./held-slots.ts";
import type { Instruction } from "./instructions.ts";

/** Where a line may find a request: as it asks, as it holds, or as it was offered. */
type Positions = (row: Request) => readonly (RequestValues | undefined)[];

type RequestDate = readonly [row: Request, day: number];

function keyOf({ airline, flight, kind }: Pick<RequestValues, "airline" | "flight" | "kind">): string {
  return `${airline} ${flight} ${kind}`;
}

function minuteOn(day: number, { timeMinutes }: RequestValues): number {
  return day * MINUTES_PER_DAY + timeMinutes;
}

/** An airline's requests at one airport, for the lines of a message to name. Each date can be named once. */
export class RequestFinder {
  private readonly byFlight: ReadonlyMap<string, Request[]>;
  private readonly splits = new Map<string, Split & { labels: Map<number, string> }>();
  private readonly selected: Instruction[] = [];

  private constructor(
    rows: readonly Request[],
    readonly held: HeldSlots,
  ) {
    // While a new flight number waits, the slot still goes by the old one.
    const names = rows.flatMap((row) => [...new Set([row, held(row) ?? row].map(keyOf))].map((key) => ({ key, row })));
    this.byFlight = new Map(
      [...groupBy(names, ({ key }) => key)].map(([key, group]) => [key, group.map(({ row }) => row)]),
    );
  }

  static async load({ tx, period }: PeriodChange, instructions: readonly Instruction[]): Promise<RequestFinder> {
    const ends = instructions.flatMap(({ named, asked }) => [...named, ...asked]).flatMap((line) => line.ends);
    const rows = await tx.$queryRaw<Request[]>`SELECT * FROM "Request"
      WHERE "periodId" = ${period.id}::uuid AND airport = ${ends[0].airport} AND status <> 'withdrawn'
        AND airline = ANY(${[...new Set(ends.map(({ airline }) => airline))]}::text[]) ORDER BY position`;
    return new RequestFinder(rows, await heldSlots(tx, period.id));
  }

  /** Every request of these flights, whatever its time and dates. */
  ofFlights(ends: readonly RequestValues[]): Request[] {
    return [...new Set(ends.flatMap((end) => this.byFlight.get(keyOf(end)) ?? []))];
  }

  /** The requests that together have every movement of `ends`; null if one is missing. */
  find(ends: readonly RequestValues[], positions: Positions): Request[] | null {
    const dates = this.datesOf(ends, positions);
    return dates && [...new Set(dates.map(([row]) => row))];
  }

  /** Selects the dates that an instruction names. False, with nothing selected, if one of them is missing. */
  select(instruction: Instruction, positions: Positions): boolean {
    const dates = this.datesOf(
      instruction.named.flatMap((line) => line.ends),
      positions,
    );
    if (!dates) return false;
    const label = String(this.selected.push(instruction) - 1);
    for (const [row, day] of dates) {
      const split = this.splits.get(row.id) ?? {
        row,
        labels: new Map(),
        locate: instruction.named[0].locate(instruction.named[0].ends[0]),
      };
      this.splits.set(row.id, split);
      split.labels.set(day, label);
    }
    return true;
  }

  /** Splits off what was selected, with its flights' other ends. Gives each instruction's requests at this airport. */
  async splitSelected(change: PeriodChange): Promise<Map<Instruction, Request[]>> {
    const splits = [...this.splits.values()];
    const parts = await splitByLabel(change, [...splits, ...(await otherEndSplits(change, splits))]);
    const byLabel = groupBy(
      parts.filter(({ source }) => this.splits.has(source.id)),
      ({ label = "" }) => label,
    );
    return new Map(
      this.selected.map((instruction, index) => [
        instruction,
        (byLabel.get(String(index)) ?? []).map(({ row }) => row),
      ]),
    );
  }

  private datesOf(ends: readonly RequestValues[], positions: Positions): RequestDate[] | null {
    const dates: RequestDate[] = [];
    for (const end of ends) {
      const open = new Set(operatingDays(end).map((day) => minuteOn(day, end)));
      for (const row of this.ofFlights([end])) {
        for (const position of positions(row).filter((each) => each !== undefined)) {
          for (const day of this.take(row, position, open)) dates.push([row, day]);
        }
      }
      if (open.size > 0) return null;
    }
    return dates;
  }

  /** The days of a request whose movements, at a position, are among `open`. Those are taken out of it. */
  private take(row: Request, position: RequestValues, open: Set<number>): number[] {
    const taken = this.splits.get(row.id)?.labels;
    const [own, days] = [operatingDays(row), operatingDays(position)];
    // While a change of dates waits, the slot is on other days than its request, and can be named only whole.
    const isWhole = !taken && days.every((day) => open.has(minuteOn(day, position)));
    const named = days.filter(
      (day) => (isWhole || (own.includes(day) && !taken?.has(day))) && open.delete(minuteOn(day, position)),
    );
    return isWhole ? own : named;
  }
}
