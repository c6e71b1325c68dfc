import { MINUTES_PER_DAY, shiftSeries } from "#libs/domain/index.ts";
import { errorIn, type FileIssue } from "../../input/issues.ts";
import { withDates } from "../../series.ts";
import { airportClocks, unknownZone, type KnownZones } from "../../zones/clock.ts";
import { toUtc } from "../../zones/local-series.ts";
import { formatHhmm, parseHhmm } from "../fields.ts";
import { MOVEMENT_KINDS, type FileSlotLine, type SlotLine } from "./types.ts";

const TIME_TAGS = { arrival: ["FA", "RA", "AA"], departure: ["FD", "RD", "AD"] };

function movedTags(tags: SlotLine["tags"], names: readonly string[], minutes: number): SlotLine["tags"] {
  const move = (text: string): string => {
    const time = parseHhmm(text);
    return time === null ? text : formatHhmm(time + minutes);
  };
  return Object.fromEntries(
    Object.entries(tags).map(([tag, value]) => [tag, names.includes(tag) ? value.replace(/\d{4}/g, move) : value]),
  );
}

/** The lines of a message in local time (`/LT`), in UTC. One that crosses a clock change becomes several. */
export async function linesInUtc(
  file: string,
  airport: string,
  lines: readonly FileSlotLine[],
  issues: FileIssue[],
  zones?: KnownZones,
): Promise<FileSlotLine[]> {
  const clock = (await airportClocks([airport], zones)).get(airport);
  if (!clock) {
    issues.push(errorIn({ file, line: lines[0]?.line }, unknownZone(airport)));
    return [];
  }
  return lines.flatMap((line) => {
    const ends = MOVEMENT_KINDS.flatMap((kind) => {
      const minutes = line[kind]?.timeMinutes;
      return minutes === undefined ? [] : [{ kind, airport, clock, minutes }];
    });
    const { parts, issues: found } = toUtc(line, ends);
    for (const { index, ...issue } of found) {
      issues.push({ file, line: line.line, column: line.columns[ends[index].kind], field: ends[index].kind, ...issue });
    }
    return parts.map(({ dates, utcMinutes }) => {
      const dayOffset = Math.floor((utcMinutes[0] ?? 0) / MINUTES_PER_DAY);
      return ends.reduce(
        (moved, { kind, minutes }, index) => ({
          ...moved,
          [kind]: { ...line[kind], timeMinutes: utcMinutes[index] - dayOffset * MINUTES_PER_DAY },
          tags: movedTags(moved.tags, TIME_TAGS[kind], utcMinutes[index] - minutes),
        }),
        withDates(line, shiftSeries(dates, dayOffset)),
      );
    });
  });
}
