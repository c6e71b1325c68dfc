import { type Cast, LATER_ONLY, FIXED, Season } from "#test/rounds/support/season.ts";
import { type Arguments, must, send } from "#test/rounds/support/send.ts";
import type { Client } from "#test/support/index.ts";

/** CZ1 cannot leave 08:00, so the flight MU2 goes 15 minutes later. CZ3 is alone at noon. */
export async function openRush(cast: Cast) {
  const season = await Season.open(cast);
  const fixed = await season.depart("CZ1", "08:00", FIXED);
  const [departure, arrival] = await season.fly("MU2", "08:00", "09:00", LATER_ONLY);
  const noon = await season.depart("CZ3", "12:00");
  return { season, fixed, departure, arrival, noon };
}

/** Publishes one scenario, in which no departure can start from 11:50 to 12:00. */
export async function publishFog({ cast, id: periodId }: Season): Promise<void> {
  const scenarios = [{ name: "Fog", reductions: [{ airport: "CAN", from: "11:50", to: "12:00", limit: 0 }] }];
  const { revision } = await must(
    cast.coordinator,
    "saveScenarioDraft",
    { input: { periodId, scenarios } },
    "revision",
  );
  await must(cast.coordinator, "publishScenarios", { periodId, expectedRevision: revision });
}

export function readVersion(viewer: Client, id: string, selection: string) {
  return send(viewer, "node", { id }, `... on Version { ${selection} }`);
}

export const SLOT = "time pinned terms { airline flight airport }";

/** `MU2 CAN 08:15 pinned` */
export function inWords(slot: { time: string | null; pinned: boolean; terms: Record<string, string> } | null) {
  if (!slot) return null;
  const { airline, flight, airport } = slot.terms;
  return `${airline}${flight} ${airport} ${slot.time ?? "rejected"}${slot.pinned ? " pinned" : ""}`;
}

export async function slotsOf(viewer: Client, id: string, listing = "first: 100"): Promise<string[]> {
  return (await readVersion(viewer, id, `slots(${listing}) { nodes { ${SLOT} } }`)).slots.nodes.map(inWords);
}

export function edit({ coordinator }: Cast, versionId: string, edits: Arguments[], more: Arguments = {}) {
  return send(coordinator, "editSlots", { input: { versionId, edits, ...more } }, "id number");
}
