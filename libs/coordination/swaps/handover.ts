// What a swap or a transfer does to requests. A request never changes its airline, so its thread and story stay private.
import { otherEndSplits, type Split, splitByLabel } from "#libs/coordination/imports/merge/index.ts";
import { type PeriodChange, wrongState } from "#libs/coordination/platform/index.ts";
import {
  type Addition,
  linksOf,
  type NewLink,
  planAmendments,
  type RequestChanges,
  type SlotHistory,
} from "#libs/coordination/requests/index.ts";
import { describeRequest } from "#libs/coordination/slots/index.ts";
import type { Request } from "#libs/db/index.ts";
import { MINUTES_PER_DAY } from "#libs/domain/index.ts";
import { minimumGroundMinutes } from "#libs/formats/index.ts";
import { heldAt, type Holdings, isSettled, originOf } from "./holdings.ts";
import type { Proposal, SwapTerms, TakenFlight } from "./terms.ts";

/** A request whose every date changes hands in one way. */
interface Part {
  readonly row: Request;
  readonly terms: SwapTerms;
  /** In a swap, the request whose slot it gets. */
  readonly counterpart?: Request;
  /** False where only part of either series is swapped. Each airline then keeps its own history, as after any retime. */
  readonly passesHistory: boolean;
}

const locate = (): object => ({});

/** Splits off the dates concerned, with the other ends of their flights. */
export async function splitIntoParts(
  change: PeriodChange,
  { terms }: Proposal,
  sides: readonly Holdings[],
): Promise<Part[]> {
  const splits = new Map<string, Split & { labels: Map<number, string> }>();
  const byLabel = new Map<string, Omit<Part, "row">>();
  sides.forEach((side, at) => {
    const other = sides.length > 1 ? sides[1 - at] : undefined;
    side.byTerms.forEach((own, index) => {
      for (const [day, row] of own) {
        const counterpart = other?.byTerms[index].get(day);
        const passesHistory = side.takesSeries(row, day) && (!counterpart || !!other?.takesSeries(counterpart, day));
        const label = [index, counterpart?.id, passesHistory].join();
        const split = splits.get(row.id) ?? { row, labels: new Map(), locate };
        splits.set(row.id, split);
        split.labels.set(day - heldAt(row).dayOffset, label);
        byLabel.set(label, { terms: terms[index], counterpart, passesHistory });
      }
    });
  });
  const parts = await splitByLabel(change, [
    ...splits.values(),
    ...(await otherEndSplits(change, [...splits.values()])),
  ]);
  return parts.flatMap(({ row, source, label = "" }) => {
    const part = splits.has(source.id) && byLabel.get(label);
    return part ? { ...part, row } : [];
  });
}

const isEntrant = (row?: Request): boolean => row?.priorityConfirmed === true && row.priorityClass === "new_entrant";

/** Historic precedence goes with the slot. Being a new entrant is a fact about an airline, so then each keeps its class. */
function historyOf(giver: Request, taker?: Request): SlotHistory {
  const keepsOwn = isEntrant(giver) || isEntrant(taker);
  const source = keepsOwn ? taker : giver;
  const confirmed = source?.priorityConfirmed ? source.priorityClass : "other";
  const priorityClass = keepsOwn && confirmed === "changed_historic" ? "historic" : confirmed;
  return {
    originId: originOf(giver),
    priorityClass,
    priorityConfirmed: source?.priorityConfirmed ?? false,
    historicTimeMinutes: priorityClass === "changed_historic" ? giver.historicTimeMinutes : null,
  };
}

/** Each flight asks for the other's time. The other end of a flight follows, as in any amendment. */
export async function planSwap(change: PeriodChange, parts: readonly Part[]): Promise<RequestChanges> {
  const amendments = parts.map(({ row, counterpart = row }) => ({
    current: row,
    changes: { timeMinutes: heldAt(counterpart).timeMinutes, ...heldAt(row).dates },
    action: "swapped" as const,
    locate,
  }));
  const { revise = [], link } = await planAmendments(change, amendments);
  const unsettled = revise.find(({ current }) => !isSettled(current));
  if (unsettled)
    throw wrongState(`The ${describeRequest(unsettled.current)} would have to follow its flight, and is not settled.`);
  const histories = new Map(
    parts.map(({ row, counterpart = row, passesHistory }) => [
      row.id,
      passesHistory ? historyOf(counterpart, row) : undefined,
    ]),
  );
  return { revise: revise.map((edit) => ({ ...edit, takesOver: histories.get(edit.current.id) })), link };
}

/** The giver's requests end, and the taker's begin. Turnarounds stay so, and flights do where the taker flies the route. */
export async function planTransfer(
  { tx }: PeriodChange,
  partner: string,
  parts: readonly Part[],
): Promise<RequestChanges> {
  const add = new Map(
    parts.map(({ row, terms }): [string, Addition] => {
      const { dates, timeMinutes } = heldAt(row);
      const values = {
        ...(terms.taken as TakenFlight),
        airline: partner,
        airport: row.airport,
        kind: row.kind,
        timeMinutes,
        ...dates,
      };
      return [row.id, { key: `after ${row.id}`, values, takesOver: historyOf(row), locate }];
    }),
  );
  const link = (await linksOf(tx, [...add.keys()])).flatMap((old): NewLink | [] => {
    const [from, to] = [add.get(old.fromId), add.get(old.toId)];
    if (!from || !to) return [];
    const isFlight = from.values.kind === "departure";
    if (isFlight && (from.values.flight !== to.values.flight || from.values.otherAirport !== to.values.airport))
      return [];
    const dayOffset = old.dayOffset + heldAt(old.to).dayOffset - heldAt(old.from).dayOffset;
    const minutes = to.values.timeMinutes + dayOffset * MINUTES_PER_DAY - from.values.timeMinutes;
    const bounds = isFlight
      ? { minMinutes: minutes, maxMinutes: minutes }
      : { minMinutes: minimumGroundMinutes(minutes) };
    return { from: from.key, to: to.key, dayOffset, ...bounds, locate };
  });
  return { add: [...add.values()], withdraw: parts.map(({ row }) => row), link };
}
