import type { PeriodChange } from "#libs/coordination/platform/index.ts";
import { deriveVersion, type Layer } from "#libs/coordination/versions/index.ts";
import { requireInForce } from "./in-force.ts";
import { loadOffers, loadWithWaiting } from "./load.ts";
import { type Command, decide, type Transition } from "./machine/index.ts";
import { reportEvents } from "./report.ts";
import { writeTransition } from "./write.ts";

function requestIdsOf(command: Command): string[] {
  const revised = "revised" in command ? command.revised : [];
  const named = "requestIds" in command ? command.requestIds : [];
  return [...named, ...revised.map(({ after }) => after.id)];
}

function layerOf({ slots }: Transition): Layer {
  return {
    slots: slots.flatMap(({ after }) => after ?? []),
    removed: slots.flatMap(({ before, after }) => (after ? [] : (before ?? []))),
  };
}

/**
 * Loads what a command needs, decides, and stores the result, under the period's exclusive lock. Changed slots are
 * published as a version of their own, which libs/evaluation checks. `versionId` is the one then in force.
 */
export async function applyCommand(
  change: PeriodChange,
  command: Command,
  now = new Date(),
): Promise<Transition & { versionId: string }> {
  const { tx, period } = change;
  const { allocation, index, capacityDeclarationId } = await requireInForce(tx, period.id);
  const requests = await loadWithWaiting(tx, requestIdsOf(command), command.kind !== "accept");
  const offers = await loadOffers(
    tx,
    requests.map(({ requestId }) => requestId),
  );
  const state = { inForce: index, requests, offers, autoConfirm: period.autoConfirm, now };
  const transition = decide(state, command);

  const layer = layerOf(transition);
  const isNew = transition.slots.length > 0;
  const origin = command.kind === "decline" || layer.slots.length === 0 ? "handed_back" : "granted_request";
  const { version } = isNew
    ? await deriveVersion(change, allocation, layer, { origin, capacityDeclarationId })
    : allocation;
  await writeTransition(change, transition, { versionId: version.id, isNew });
  await reportEvents(change, transition.events);
  return { ...transition, versionId: version.id };
}
