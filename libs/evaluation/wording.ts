import { counted as countedInGroups } from "#libs/domain/index.ts";

/** `1 conflict`, `1200 conflicts`: with no separator, like the limits and minutes that stand beside it in a message. */
export function counted(count: number, noun: string): string {
  return countedInGroups(count, noun).replace(/^\S+/, String(count));
}

export function shiftInWords(shiftMinutes: number | null): string {
  if (shiftMinutes === null) return "rejected";
  if (shiftMinutes === 0) return "at its requested time";
  return `${Math.abs(shiftMinutes)} minutes ${shiftMinutes < 0 ? "earlier" : "later"}`;
}
