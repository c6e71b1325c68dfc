import type { Client } from "./client.ts";
import type { Parties } from "./parties.ts";
import { type Arguments, send } from "./send.ts";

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

export function editSlots({ coordinator }: Parties, versionId: string, edits: Arguments[], more: Arguments = {}) {
  return send(coordinator, "editSlots", { input: { versionId, edits, ...more } }, "id number");
}
