import { today } from "#libs/coordination/platform/index.ts";
import type { Slot, SlotExplanation } from "#libs/coordination/versions/index.ts";
import type { Period } from "#libs/db/index.ts";
import { groupBy, MINUTES_PER_DAY, modulo, seasonOf, type SlotRequest } from "#libs/domain/index.ts";
import {
  formatDayMonth,
  formatHhmm,
  linesOfRequests,
  type ListedRequest,
  messagesBySeason,
  writeSlotMessages,
} from "#libs/formats/index.ts";
import { OTHER_REASON, reasonCode } from "./reason-code.ts";

/** A request at its slot's time, which may lie before or after its dates. A rejected one keeps its own. */
export function atSlot({ request, shiftMinutes }: Slot): SlotRequest {
  return { ...request, timeMinutes: request.timeMinutes + (shiftMinutes ?? 0) };
}

/** A slot's line in a SAL: K as asked, O at another time, H back at its historic time, or U. */
export function salLine(slot: Slot, explanation: SlotExplanation | null, { utcOffsetMinutes }: Period): ListedRequest {
  const { request, shiftMinutes } = slot;
  const listed = atSlot(slot);
  if (shiftMinutes === 0) return { ...listed, action: "K" };
  // SSIM's codes are for declared limits, so a scenario that closes the airport is no curfew.
  const reason = explanation && {
    C: explanation.kind === "capacity" ? reasonCode(request, explanation.windows) : OTHER_REASON,
  };
  if (shiftMinutes === null) return { ...listed, action: "U", tags: { ...reason } };
  const isHistoric =
    request.priorityClass === "changed_historic" &&
    modulo(listed.timeMinutes, MINUTES_PER_DAY) === request.historicTimeMinutes;
  return {
    ...listed,
    action: isHistoric ? "H" : "O",
    tags: { R: formatHhmm(request.timeMinutes - utcOffsetMinutes), ...reason },
  };
}

/** A message for each airline, airport and season. `listed` is in the order of `slots`. */
export function writeListing(
  type: "SAL" | "SHL" | "SIR",
  slots: readonly Pick<Slot, "links">[],
  listed: readonly ListedRequest[],
  period: Period,
  airport?: string,
): string {
  const entries = listed.map((request, index) => ({ request, links: slots[index].links }));
  const groups = [...groupBy(entries, ({ request }) => `${request.airline} ${request.airport}`)].sort(([a], [b]) =>
    a.localeCompare(b),
  );
  const messages = groups.flatMap(([, group]) => {
    const requests = group
      .map(({ request }) => request)
      .sort((a, b) => a.flight.localeCompare(b.flight, "en", { numeric: true }));
    const lines = linesOfRequests(
      requests,
      group.flatMap(({ links }) => links),
      period.utcOffsetMinutes,
    );
    return messagesBySeason(type, requests[0].airport, lines, today());
  });
  const heading = {
    type,
    season: seasonOf(period.firstDate),
    date: formatDayMonth(today()),
    airport: airport ?? period.airportCodes[0],
  };
  return writeSlotMessages(
    messages.length > 0 ? messages : [{ ...heading, lines: [], notes: [{ kind: "SI", text: "NO SLOTS" }] }],
  );
}
