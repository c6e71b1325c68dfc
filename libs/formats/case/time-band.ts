import { MINUTES_PER_DAY, modulo, STEP_MINUTES } from "#libs/domain/index.ts";
import { notA, Unreadable, type CellType } from "../cells/cell-type.ts";
import { time } from "../cells/time.ts";

export interface TimeBand {
  readonly fromMinutes: number;
  /** As written; absent where the cell has only a start. */
  readonly toMinutes?: number;
}

function endsOf(cell: string): string[] {
  return cell.slice(0, 60).split(/ ?(?:[-–—~/至]|\bto\b) ?/i);
}

/** `6`, `06:00`, `0600-0659`, `06:00-07:00`. A short number is an hour, unless other cells have minutes as in `600`. */
export const timeBand: CellType<TimeBand> = {
  marksRecord: true,
  reader(texts, options) {
    const ends = texts().flatMap(endsOf);
    const hasHhmm = ends.some((end) => /^\d{3,4}$/.test(end));
    const readTime = time.reader(() => ends, options);
    const read = (end: string): number | Unreadable => {
      const hour = /^([01]?\d|2[0-4])(?:\.0| ?h)?$/i.exec(end)?.[1];
      return hour && !hasHhmm ? Number(hour) * 60 : readTime(end);
    };
    return (text) => {
      const [from, to, more] = endsOf(text).map(read);
      if (from instanceof Unreadable || to instanceof Unreadable || more !== undefined)
        return notA(text, "an hour or a band such as 6, 06:00 or 0600-0659");
      return { fromMinutes: from, toMinutes: to };
    };
  },
};

/** A band may end at its last minute, at its last step (06:00-06:55), or where the next one starts. */
export function bandMinutes(fromMinutes: number, toMinutes: number): number {
  const written = toMinutes - fromMinutes;
  const length = written === MINUTES_PER_DAY ? written : modulo(written, MINUTES_PER_DAY);
  if (length % STEP_MINUTES === STEP_MINUTES - 1) return length + 1;
  return length % 60 === 60 - STEP_MINUTES ? length + STEP_MINUTES : length;
}
