import {
  announce,
  type Call,
  type ChangeOptions,
  type InputIssue,
  type RowRef,
} from "#libs/coordination/platform/index.ts";
import { regimeOf } from "#libs/coordination/regime/index.ts";
import { storeRequestChanges } from "#libs/coordination/requests/index.ts";
import { applyCommand, describeRequest, type Revised } from "#libs/coordination/slots/index.ts";
import { formatTime } from "#libs/domain/index.ts";
import { changeSwap, reportStep, requireSide } from "./change.ts";
import { planSwap, planTransfer, splitIntoParts } from "./handover.ts";
import { type Holdings, originOf } from "./holdings.ts";
import { givingSides, proposalOf } from "./terms.ts";

interface SwapConfirmed {
  readonly dryRun: boolean;
  /** A sentence for each request that changes. */
  readonly effects: readonly string[];
  readonly warnings: readonly InputIssue[];
}

const PART_OF_SERIES =
  "Only part of a series is swapped. On those dates it counts as a retime, and each airline keeps its own history.";
const EU_TRANSFER =
  "EU rules allow a transfer only within one group of companies, or with a takeover. That is yours to check.";

function effectOf({ before, after, action }: Revised): string[] {
  const subject = `The ${describeRequest(after)}`;
  const [was, is] = [before?.heldTimeMinutes ?? 0, after.timeMinutes].map((minutes) => formatTime(minutes));
  if (action === "withdrawn") return [`${subject} gives up ${was}.`];
  if (action !== "swapped") return [];
  return [before ? `${subject} moves from ${was} to ${is}.` : `${subject} receives ${is}.`];
}

/**
 * Matches both sides again, checks the locks and every limit, and changes all the slots or none. A dry run is the
 * coordinator's check: no airline gets one, since its verdict would tell of the other's aircraft.
 */
export function confirmSwap(
  call: Call,
  ref: RowRef,
  options: Pick<ChangeOptions, "dryRun" | "idempotencyKey">,
): Promise<SwapConfirmed> {
  return changeSwap(call, "confirm", ref, { ...options, action: "confirmSwap", input: ref }, async (change, swap) => {
    const { tx, period } = change;
    const proposal = proposalOf(swap);
    const sides: Holdings[] = [];
    for (const side of givingSides(swap)) sides.push(await requireSide(change, proposal, side));
    const parts = await splitIntoParts(change, proposal, sides);
    const changes = await (swap.kind === "swap" ? planSwap(change, parts) : planTransfer(change, swap.partner, parts));
    const { revised, warnings } = await storeRequestChanges(change, changes);
    await applyCommand(change, { kind: "swap", revised });
    // A series that is at risk is news to its new holder.
    const series = parts.map(({ row }) => ({ seriesKey: { startsWith: originOf(row) } }));
    await tx.usageWarning.deleteMany({ where: { periodId: period.id, OR: series } });
    const data = { status: "confirmed", revision: { increment: 1 } } as const;
    await reportStep(change, await tx.swap.update({ where: { id: swap.id }, data }), "coordinator");
    for (const topic of ["requests", "offers", "usage"] as const)
      await announce(tx, period.id, topic, [swap.proposer, swap.partner]);
    const notes = [
      ...(parts.every(({ passesHistory }) => passesHistory) ? [] : [PART_OF_SERIES]),
      ...(swap.kind === "transfer" && regimeOf(period).basis === "eu" ? [EU_TRANSFER] : []),
    ];
    return {
      dryRun: options.dryRun ?? false,
      effects: [...new Set(revised.flatMap(effectOf))],
      warnings: [...notes.map((message) => ({ message })), ...warnings],
    };
  });
}
