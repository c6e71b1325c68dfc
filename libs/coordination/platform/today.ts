import { isoDate, type IsoDate, MS_PER_DAY } from "#libs/domain/index.ts";

/** In UTC. */
export function today(): IsoDate {
  return isoDate(Math.floor(Date.now() / MS_PER_DAY));
}
