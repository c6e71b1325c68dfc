import { EVERY_DAY, type DateRange } from "../season/series.ts";
import { MINUTES_PER_DAY, STEP_MINUTES, STEPS_PER_DAY } from "../season/time.ts";
import { bandLengthMinutes, declaredKey, isWindows, type DeclaredBand, type DeclaredLimit } from "./declared.ts";
import { isRunway } from "./measure.ts";

/** Closed windows that follow one another without gap or overlap, and stop by midnight, as the curfew that they are. */
export function curfewOf(limit: DeclaredLimit): DeclaredBand | undefined {
  if (!isWindows(limit) || limit.limit !== 0 || limit.counts === "stands") return undefined;
  const { windowMinutes, stepMinutes, toMinutes, ...rest } = limit;
  const endMinutes = toMinutes - ((toMinutes - limit.fromMinutes) % stepMinutes) + windowMinutes;
  if (windowMinutes !== stepMinutes || endMinutes > MINUTES_PER_DAY) return undefined;
  return { ...rest, untilMinutes: endMinutes % MINUTES_PER_DAY };
}

export function holdsEveryDay(
  { firstDate, lastDate, days, everyWeeks = 1 }: DeclaredLimit,
  period: DateRange,
): boolean {
  return firstDate <= period.firstDate && lastDate >= period.lastDate && days === EVERY_DAY && everyWeeks === 1;
}

/** By step of the day, whether any of these bands holds it. */
function stepsInBands(bands: readonly DeclaredBand[]): boolean[] {
  const isIn = new Array<boolean>(STEPS_PER_DAY).fill(false);
  for (const band of bands) {
    for (let minutes = 0; minutes < bandLengthMinutes(band); minutes += STEP_MINUTES)
      isIn[((band.fromMinutes + minutes) % MINUTES_PER_DAY) / STEP_MINUTES] = true;
  }
  return isIn;
}

function joined(alike: readonly DeclaredBand[], acrossMidnight: boolean): DeclaredBand[] {
  const marks = stepsInBands(alike).map(Number).join("");
  const spans = [...marks.matchAll(/1+/g)].map(({ index, 0: run }) => ({
    fromMinutes: index * STEP_MINUTES,
    untilMinutes: ((index + run.length) * STEP_MINUTES) % MINUTES_PER_DAY,
  }));
  const [morning, evening] = [spans[0], spans[spans.length - 1]];
  const isOneNight = acrossMidnight && morning !== evening && morning.fromMinutes === 0 && evening.untilMinutes === 0;
  const all = isOneNight ? [...spans.slice(1, -1), { ...evening, untilMinutes: morning.untilMinutes }] : spans;
  return all.map((span) => ({ ...alike[0], ...span }));
}

/** Curfews that touch become one, and one on all movements replaces the same on some of them. Nothing else is closed or opened. */
export function joinCurfews(bands: readonly DeclaredBand[], period: DateRange): DeclaredBand[] {
  const groups = new Map<string | DeclaredBand, DeclaredBand[]>();
  for (const band of bands) {
    // On some dates only, the hours after midnight belong to other dates than those before it.
    const staysInDay = band.fromMinutes + bandLengthMinutes(band) <= MINUTES_PER_DAY;
    const key = band.limit === 0 && (staysInDay || holdsEveryDay(band, period)) ? declaredKey(band) : band;
    const group = groups.get(key) ?? [];
    group.push(band);
    groups.set(key, group);
  }
  const all = [...groups.values()].flatMap((alike) =>
    alike.length === 1 ? alike : joined(alike, holdsEveryDay(alike[0], period)),
  );
  const when = ({
    airport,
    localTime = false,
    firstDate,
    lastDate,
    days,
    everyWeeks = 1,
    ...band
  }: DeclaredBand): string =>
    [airport, localTime, firstDate, lastDate, days, everyWeeks, band.fromMinutes, band.untilMinutes].join();
  const closesAll = (band: DeclaredBand): boolean =>
    band.limit === 0 && band.kind === "total" && isRunway(band) && band.enforce !== "new_only";
  const closedToAll = new Set(all.filter(closesAll).map(when));
  return all.filter((band) => closesAll(band) || band.limit > 0 || band.name || !closedToAll.has(when(band)));
}
