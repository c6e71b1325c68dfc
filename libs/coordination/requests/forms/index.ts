import { withAirportsAmong } from "#libs/coordination/platform/index.ts";
import type { RequestChanges } from "../store/index.ts";
import { inForm, readMovement } from "./movement.ts";
import { readFlight, readTurnaround } from "./pairs.ts";
import type { Forms } from "./types.ts";

export { givenValues, inForm } from "./movement.ts";
export type { Forms, ValuesForm } from "./types.ts";

export function readForms({ flights, turnarounds, movements }: Forms, coordinated: readonly string[]): RequestChanges {
  const parts: RequestChanges[] = [
    ...(flights ?? []).map((form, index) => readFlight(form, `flights.${index}`, coordinated)),
    ...(turnarounds ?? []).map((form, index) => readTurnaround(form, `turnarounds.${index}`)),
    ...(movements ?? []).map((form, index) => ({
      add: [readMovement(form, `movements.${index}`, inForm(`movements.${index}`))],
    })),
  ];
  const added = parts.flatMap(({ add = [] }) => add);
  return {
    add: added.map((each) => ({ ...each, values: withAirportsAmong(coordinated, each.values) })),
    link: parts.flatMap(({ link = [] }) => link),
  };
}
