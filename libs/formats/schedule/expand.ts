import {
  formatTime,
  isoDate,
  MINUTES_PER_DAY,
  operatingDays,
  parseSeason,
  type IsoDate,
  type MovementKind,
  type Season,
  type SeriesDates,
} from "#libs/domain/index.ts";
import type { Designator } from "../cells/flight.ts";
import { readFlightSheet } from "../flight-sheet/read.ts";
import {
  quote,
  refuse,
  warningIn,
  warningsOrThrow,
  type FileIssue,
  type NamedFile,
  type ReadOptions,
} from "../input/issues.ts";
import { openFile } from "../input/open.ts";
import type { LegFile } from "../legs/leg.ts";
import { roundLegs } from "../rounding.ts";
import { isSlotMessage, readSlotMessages, type MessageFile } from "../ssim/message/read.ts";
import { MOVEMENT_KINDS } from "../ssim/message/types.ts";
import { isSsimSchedule, readSsimSchedule } from "../ssim/schedule/read.ts";

/** One arrival or departure on one date, in UTC. */
export interface DatedMovement extends Designator {
  readonly airport: string;
  readonly kind: MovementKind;
  readonly date: IsoDate;
  /** HH:MM; empty for a refused line that has none. */
  readonly time: string;
}

export interface Expansion {
  /** Made as they are read, since a large schedule has millions. */
  readonly movements: Iterable<DatedMovement>;
  readonly warnings: readonly FileIssue[];
}

interface End extends Designator {
  readonly airport: string;
  readonly kind: MovementKind;
  readonly minutes?: number;
}

interface Expandable {
  readonly series: readonly { readonly dates: SeriesDates; readonly ends: readonly End[] }[];
  readonly issues: readonly FileIssue[];
}

const NOT_FLOWN: Readonly<Record<string, string>> = {
  C: "the slot to be changed",
  M: "the slot to be changed",
  D: "a deletion",
  X: "a cancellation",
  U: "a refusal",
  W: "a mismatch",
  Z: "a declined offer",
};

function fromMessages(file: string, { messages, issues }: MessageFile): Expandable {
  const lines = messages.flatMap(({ airport, lines }) => lines.map((line) => ({ airport, line })));
  const notes = lines.flatMap(({ line: { line, action, tags } }) => {
    const asked = tags.RA ?? tags.RD;
    const message = `This ${action} line is ${NOT_FLOWN[action]}${asked ? ` (${quote(asked)} was requested)` : ""}. Its movements are listed like any others.`;
    return NOT_FLOWN[action] ? [warningIn({ file, line }, message)] : [];
  });
  const series = lines.map(({ airport, line }) => ({
    dates: line,
    ends: MOVEMENT_KINDS.flatMap((kind) =>
      line[kind] ? [{ ...line[kind], airport, kind, minutes: line[kind].timeMinutes }] : [],
    ),
  }));
  return { series, issues: [...issues, ...notes] };
}

function fromLegs(file: LegFile, options: ReadOptions): Expandable {
  const { legs, issues, placeOf } = options.roundTimes ? roundLegs(file) : file;
  const firstLines = new Map<string, number>();
  const repeats = legs.flatMap(
    ({ line, airline, flight, origin, departureMinutes, arrivalMinutes, firstDate, lastDate, days }) => {
      const key = `${airline} ${flight} ${origin} ${departureMinutes} ${arrivalMinutes} ${firstDate} ${lastDate} ${days}`;
      const first = firstLines.get(key);
      if (first === undefined) firstLines.set(key, line);
      return first === undefined
        ? []
        : [warningIn(placeOf(line, "flight"), `${airline}${flight} is a duplicate of line ${first}. Both are listed.`)];
    },
  );
  const series = legs.map((leg) => {
    const { airline, flight } = leg;
    const ends: End[] = [
      { airline, flight, airport: leg.origin, kind: "departure", minutes: leg.departureMinutes },
      { airline, flight, airport: leg.destination, kind: "arrival", minutes: leg.arrivalMinutes },
    ];
    return { dates: leg, ends: ends.filter(({ minutes }) => minutes !== undefined) };
  });
  return { series, issues: [...issues, ...repeats] };
}

function* movementsOf(series: Expandable["series"]): Generator<DatedMovement> {
  for (const { dates, ends } of series) {
    const times = ends.map(({ minutes }) => (minutes === undefined ? "" : formatTime(minutes)));
    for (const firstDay of operatingDays(dates)) {
      for (let index = 0; index < ends.length; index++) {
        const { airline, flight, airport, kind, minutes = 0 } = ends[index];
        const day = firstDay + Math.floor(minutes / MINUTES_PER_DAY);
        yield { airline, flight, airport, kind, date: isoDate(day), time: times[index] };
      }
    }
  }
}

function seasonOption(file: string, { season }: ReadOptions): Season | undefined {
  if (season === undefined) return undefined;
  return parseSeason(season) ?? refuse({ file }, `${quote(season)} is not a season such as S27 or W27.`, "season");
}

/**
 * Every dated movement of an SSIM message, an SSIM schedule or a flight sheet. The season fills in what the file
 * leaves open, and drops no date that it states. Throws a `FileError` that lists every error.
 */
export async function expandFile(source: NamedFile, options: ReadOptions = {}): Promise<Expansion> {
  const season = seasonOption(source.name, options);
  const file = await openFile(source, options);
  const text = "text" in file ? file.text : "";
  const { series, issues } = isSsimSchedule(text)
    ? fromLegs(readSsimSchedule(file.name, text, season), options)
    : isSlotMessage(text)
      ? fromMessages(file.name, await readSlotMessages(file.name, text, season))
      : fromLegs(await readFlightSheet(file, options, { range: season }), options);
  const warnings = warningsOrThrow([...file.issues, ...issues]);
  return { movements: { [Symbol.iterator]: () => movementsOf(series) }, warnings };
}
