// What every step of a swap has in common.
import {
  airlineOwners,
  announce,
  audit,
  type Call,
  type ChangeOptions,
  changePeriod,
  forbidden,
  notFound,
  notify,
  type PeriodChange,
  refuseIssues,
  requireActor,
  requireOpen,
  RevisionConflict,
  type RowRef,
  wrongState,
} from "#libs/coordination/platform/index.ts";
import type { Swap } from "#libs/db/index.ts";
import type { Holdings } from "./holdings.ts";
import { checkSide } from "./obstacles.ts";
import { readsSwap, swapRights, swapRoles } from "./queries.ts";
import { describeSwap, type Proposal, proposalOf, type Side } from "./terms.ts";

const WHO = {
  agree: "the airline that is asked",
  confirm: "the period's coordinator",
  end: "its airlines and the coordinator",
};

/** Takes one step of a swap as the caller last read it, under the period's lock. */
export async function changeSwap<T>(
  call: Call,
  step: keyof typeof WHO,
  { id, expectedRevision }: RowRef,
  options: ChangeOptions,
  work: (change: PeriodChange, swap: Swap) => Promise<T>,
): Promise<T> {
  requireActor(call);
  const found = await call.db.prisma.swap.findUnique({ where: { id }, select: { periodId: true } });
  if (!found) throw notFound("swap", "id");
  return changePeriod(call, { ...options, ...found, what: "swap" }, async (change) => {
    const swap = await change.tx.swap.findUniqueOrThrow({ where: { id } });
    if (!readsSwap(change.access, swap)) throw notFound("swap", "id");
    if (!swapRoles(change.access, swap)[step]) throw forbidden(`Only ${WHO[step]} may ${step} it.`);
    requireOpen(change.period);
    if (swap.revision !== expectedRevision) throw new RevisionConflict(`The ${swap.kind}`, swap.revision);
    if (!swapRights(change.access, swap)[step])
      throw wrongState(
        swap.status === "proposed" ? `${swap.partner} has not agreed yet.` : `It is ${swap.status} already.`,
        "id",
      );
    return work(change, swap);
  });
}

export async function requireSide({ tx, period }: PeriodChange, proposal: Proposal, side: Side): Promise<Holdings> {
  const holdings = await checkSide(tx, period, proposal, side);
  refuseIssues(
    holdings.obstacles.map((message) => ({ message })),
    "wrong_state",
  );
  return holdings;
}

/**
 * Tells the others what `by` did. An audit event names a person, so an airline's is not for the other airline to read.
 * The coordinator's inbox hears only of what both have agreed.
 */
export async function reportStep(
  change: PeriodChange,
  swap: Swap,
  by: Side | "coordinator",
  wasAgreed = false,
): Promise<void> {
  const { tx, period } = change;
  const owners = await airlineOwners(change, [swap.proposer, swap.partner]);
  const airlines = (["proposer", "partner"] as const).map((side) => ({
    side,
    organisationId: owners.get(swap[side]) as string,
  }));
  const verb = {
    proposed: "proposed",
    agreed: "agreed to",
    confirmed: "confirmed",
    declined: "declined",
    withdrawn: "withdrew",
    refused: "refused",
  }[swap.status];
  const why = swap.status === "proposed" ? swap.note : swap.reason;
  const message = `${by === "coordinator" ? "The coordinator" : swap[by]} ${verb} ${describeSwap(proposalOf(swap))}${why ? `: ${why}` : "."}`;
  const readers = new Set(
    airlines.flatMap(({ side, organisationId }) => (by === side || by === "coordinator" ? organisationId : [])),
  );
  await audit(change, ...[...readers].map((organisationId) => ({ organisationId, summary: message })));
  const told = new Set(airlines.flatMap(({ side, organisationId }) => (by === side ? [] : organisationId)));
  if (by !== "coordinator" && (wasAgreed || swap.status === "agreed")) told.add(period.coordinatorId);
  await notify(
    tx,
    [...told].map((organisationId) => ({ organisationId, periodId: period.id, kind: "swap", message })),
  );
  await announce(tx, period.id, "swaps", [swap.proposer, swap.partner]);
}
