import { type Arguments, must, type Season, send, SWAP_REF } from "#test/support/index.ts";

/** `MU2 10:00` is what the other airline is to give for the request's slot. */
export function forSlot(requestId: string, theirs: string, more: Arguments = {}): Arguments {
  const [partnerFlight, partnerTime] = theirs.split(" ");
  return { requestId, partnerFlight, partnerTime, ...more };
}

/** By the airline of the first slot, to the other. Slots that name nothing in return make a transfer. */
export async function propose(season: Season, ...slots: Arguments[]) {
  const proposer = await season.ownerOf(slots[0].requestId as string);
  const [kind, partner] = [slots[0].partnerFlight ? "SWAP" : "TRANSFER", proposer === season.parties.cz ? "MU" : "CZ"];
  return send(proposer, "proposeSwap", { input: { periodId: season.id, kind, partner, slots } }, SWAP_REF);
}

/** CZ proposes, and MU agrees. In a transfer, MU's flights are numbered from 71. */
export async function agreed(season: Season, ...slots: Arguments[]) {
  const ref = await propose(season, ...slots);
  if (ref.code) throw new Error(ref.message);
  const flights = slots.flatMap((slot, at) =>
    slot.partnerFlight ? [] : { flight: `MU${71 + at}`, aircraftType: "333" },
  );
  return must(season.parties.mu, "agreeSwap", { ...ref, flights }, SWAP_REF);
}

export function confirm(season: Season, ref: Arguments, more: Arguments = {}) {
  return send(season.parties.coordinator, "confirmSwap", { ...ref, ...more }, "effects warnings { message }");
}
