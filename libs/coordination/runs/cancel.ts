import { audit, type Call, changePeriod, requireCoordinator, wrongState } from "#libs/coordination/platform/index.ts";
import { updateUnfinished } from "./lifecycle.ts";
import { mayCancel, readRun } from "./read.ts";

/**
 * Ends a run at once; its worker then drops the thread. With `keepBest` it only asks the solver to stop, and the run
 * ends when the best allocation so far is stored. Asking twice is harmless.
 */
export async function cancelRun(call: Call, runId: string, keepBest: boolean): Promise<void> {
  const { periodId } = await readRun(call, runId);
  await changePeriod(call, { action: "cancelRun", periodId, input: runId }, async (change) => {
    const { tx, access } = change;
    requireCoordinator(access);
    const select = { kind: true, status: true, stopRequest: true } as const;
    const run = await tx.run.findUniqueOrThrow({ where: { id: runId }, select });
    if (keepBest ? run.stopRequest === "keep_best" : run.status === "cancelled") return;
    if (keepBest && run.status === "queued")
      throw wrongState("This run has not started, so it has nothing to keep.", "keepBest");
    const stop = keepBest
      ? ({ stopRequest: "keep_best" } as const)
      : ({ stopRequest: "cancel", status: "cancelled", finishedAt: new Date() } as const);
    if (!mayCancel(access, run) || !(await updateUnfinished(tx, runId, stop))) throw wrongState("This run has ended.");
    const summary = keepBest ? `Stopped a ${run.kind}, keeping its best so far.` : `Cancelled a ${run.kind}.`;
    await audit(change, { summary });
  });
}
