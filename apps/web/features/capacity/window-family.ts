import type { LimitKind } from "#apps/web/generated/graphql.ts";

/** The windows of one kind and length. */
export interface WindowFamily {
  readonly kind: LimitKind;
  readonly windowMinutes: number;
}

export const KIND_NAMES: Readonly<Record<LimitKind, string>> = {
  TOTAL: "All movements",
  ARRIVAL: "Arrivals",
  DEPARTURE: "Departures",
};

export function familyKey({ kind, windowMinutes }: WindowFamily): string {
  return `${kind}-${windowMinutes}`;
}

export function familyName({ kind, windowMinutes }: WindowFamily): string {
  return `${KIND_NAMES[kind]} in ${windowMinutes} min`;
}
