import { parseSeason, type DateRange, type Season } from "#libs/domain/index.ts";
import { FILE_LIMITS } from "../../input/bytes.ts";
import { errorIn, quote, tryLine, warningIn, type FileIssue, type Place } from "../../input/issues.ts";
import { splitLines } from "../../input/text.ts";
import type { FileLeg, LegFile } from "../../legs/leg.ts";
import { isSurfaceLeg } from "../surface.ts";
import {
  CARRIER,
  fieldOf,
  LEG,
  placeIn,
  rawField,
  RECORD_LENGTH,
  RECORD_NUMBER,
  SEGMENT,
  TRAILER,
  type Field,
  type SsimRecord,
} from "./layout.ts";
import { layoverDays, parseSsimDate, readLeg } from "./leg.ts";

const OPERATED_BY_ELEMENT = "050";
const SHORTEST_LEG = LEG.aircraftType[1];

export function isSsimSchedule(text: string): boolean {
  return /^ {0,8}(1AIRLINE STANDARD|2[UL][A-Z\d ]{3}.{9}\d\d[A-Z]{3}\d\d|3[A-Z ][A-Z\d ]{3}[\d ]{4}.{5}\d\d[A-Z]{3}\d\d)/im.test(
    text.slice(0, 20_000),
  );
}

/** In upper case, without the letters such as ß that would grow and shift the columns. */
function upperCase(text: string): string {
  return /[a-z\u00a0]/.test(text)
    ? text.replace(/[a-z]+/g, (letters) => letters.toUpperCase()).replaceAll("\u00a0", " ")
    : text;
}

/** Without blank lines and padding. Where a file has no line breaks, a record's number stands for its line. */
function* recordsOf(file: string, text: string): Generator<SsimRecord> {
  const isUnbroken = text.length >= 2 * RECORD_LENGTH && !/[\r\n]/.test(text.trim());
  const lines = isUnbroken ? (text.trimStart().match(/.{1,200}/gs) ?? []) : splitLines(file, text, FILE_LIMITS.rows);
  for (const [index, line] of lines.entries()) {
    if (/[^0\s]/.test(line)) yield { file, line: index + 1, text: upperCase(line.trimStart()) };
  }
}

interface Carrier {
  readonly airline: string;
  readonly isLocal: boolean;
  readonly season: Season | null;
  readonly firstDate: string | null;
  readonly lastDate: string | null;
}

type LegRecord = { readonly record: SsimRecord; legs: FileLeg[] };

/** Follows a file's records in order: each leg belongs to the carrier above it, and each segment to its leg. */
class ScheduleReader {
  readonly issues: FileIssue[] = [];
  private readonly read: LegRecord[] = [];
  private readonly byKey = new Map<string, LegRecord>();
  private readonly warned = new Set<string>();
  private readonly surfaceLegs: SsimRecord[] = [];
  private carrier?: Carrier;
  private previous?: SsimRecord;

  constructor(private readonly range?: DateRange) {}

  take(record: SsimRecord): void {
    const type = record.text[0];
    if (!/[1-5]/.test(type) || (type === "1" && !record.text.startsWith("1AIRLINE"))) return this.takeStray(record);
    if (this.previous?.text[0] === "5" && fieldOf(this.previous, TRAILER.continuation) === "E") {
      this.warnOnce(
        this.previous,
        TRAILER.continuation,
        "This marks the end of the file, but more follows. All of it is read.",
      );
    }
    if (record.text.trimEnd().length >= 2 * RECORD_LENGTH - 125) {
      this.error(
        { ...placeIn(record), column: RECORD_LENGTH + 1 },
        `A record has ${RECORD_LENGTH} characters. A line break is missing.`,
      );
    }
    this.checkNumber(record, RECORD_NUMBER, 1);
    if (type === "2") this.takeCarrier(record);
    if (type === "3") this.takeLeg(record);
    if (type === "4") this.takeSegment(record);
    if (type === "5") this.checkNumber(record, TRAILER.check, 0);
    this.previous = record;
  }

  finish(file: string): FileLeg[] {
    const last = this.previous;
    if (last?.text[0] !== "5" || fieldOf(last, TRAILER.continuation) === "C") {
      this.warn(
        { file, line: last?.line },
        "The file does not end with a last trailer (type 5), so it may be cut short.",
      );
    }
    const { length } = this.surfaceLegs;
    if (length > 0) {
      const lines = this.surfaceLegs
        .slice(0, 20)
        .map(({ line }) => line)
        .join(", ");
      this.warn(
        placeIn(this.surfaceLegs[0], LEG.aircraftType),
        `Surface legs (truck, train or bus) need no slot, and are left out: ${length} in all, on ${length > 1 ? "lines" : "line"} ${lines}${length > 20 ? ", ..." : "."}`,
      );
    }
    return this.read.flatMap(({ legs }) => legs);
  }

  private error(place: Place, message: string): void {
    this.issues.push(errorIn(place, message));
  }

  private warn(place: Place, message: string): void {
    this.issues.push(warningIn(place, message));
  }

  /** For a flaw of form, which a file usually has on every line or on none. */
  private readonly warnOnce = (record: SsimRecord, field: Field, message: string): void => {
    if (!this.warned.has(field[2])) this.warn(placeIn(record, field), message);
    this.warned.add(field[2]);
  };

  private takeStray(record: SsimRecord): void {
    const place = { ...placeIn(record), column: 1 };
    const isTitle = !this.previous && !/\d\d[A-Z]{3}\d{4}[A-Z]{3}\d\d/.test(record.text);
    const message = `${quote(record.text.trimEnd())} is not an SSIM record, which starts with its type, 1 to 5.`;
    if (isTitle) this.warn(place, `${message} It is skipped.`);
    else this.error(place, message);
  }

  private checkNumber(record: SsimRecord, field: Field, step: number): void {
    const [number, before] = [fieldOf(record, field), this.previous && fieldOf(this.previous, RECORD_NUMBER)];
    // Numbers wrap round in a file of a million records.
    if (!number || !before || Number(number) === Number(before) + step || before === "999999") return;
    this.warnOnce(
      record,
      field,
      `${quote(number)} does not fit the record before, ${quote(before)}. Records may be missing.`,
    );
  }

  private takeCarrier(record: SsimRecord): void {
    const mode = fieldOf(record, CARRIER.timeMode);
    if (mode !== "U" && mode !== "L") {
      this.error(placeIn(record, CARRIER.timeMode), `${quote(mode)} is not U for UTC or L for local times.`);
    }
    this.byKey.clear();
    this.carrier = {
      airline: fieldOf(record, CARRIER.airline),
      isLocal: mode === "L",
      season: parseSeason(fieldOf(record, CARRIER.season)),
      firstDate: parseSsimDate(rawField(record, CARRIER.firstDate)),
      lastDate: parseSsimDate(rawField(record, CARRIER.lastDate)),
    };
  }

  private takeLeg(short: SsimRecord): void {
    const record = short.text.length < RECORD_LENGTH ? { ...short, text: short.text.padEnd(RECORD_LENGTH) } : short;
    if (!this.carrier) {
      this.error(
        placeIn(record),
        "No carrier record (type 2) comes before this leg to say whether its times are UTC or local.",
      );
      const airline = fieldOf(record, LEG.airline);
      this.carrier = { airline, isLocal: false, season: null, firstDate: null, lastDate: null };
    }
    if (short.text.length < SHORTEST_LEG) {
      const message = `The record is cut short: a leg needs at least ${SHORTEST_LEG} of its ${RECORD_LENGTH} characters.`;
      return this.error({ ...placeIn(record), column: short.text.length + 1 }, message);
    }
    if (
      isSurfaceLeg({ aircraftType: fieldOf(record, LEG.aircraftType), serviceType: fieldOf(record, LEG.serviceType) })
    ) {
      this.surfaceLegs.push(record);
      this.byKey.set(rawField(record, SEGMENT.leg), { record, legs: [] });
      return;
    }
    const { isLocal, season } = this.carrier;
    const context = { isLocal, season, range: this.range, issues: this.issues, warnOnce: this.warnOnce };
    const legs = tryLine(this.issues, () => readLeg(record, context));
    if (!legs) return;
    this.checkLeg(record, this.carrier);
    const entry = { record, legs };
    this.joinEarlierLeg(record);
    this.read.push(entry);
    this.byKey.set(rawField(record, SEGMENT.leg), entry);
  }

  private checkLeg(record: SsimRecord, { airline, firstDate, lastDate }: Carrier): void {
    if (fieldOf(record, LEG.airline) !== airline) {
      this.warnOnce(
        record,
        LEG.airline,
        `The carrier record names ${quote(airline)}. Each leg's own airline is taken.`,
      );
    }
    if (!this.warned.has(LEG.firstDate[2])) {
      const dates = [LEG.firstDate, LEG.lastDate].map((field) => parseSsimDate(rawField(record, field)));
      const isOutside = dates.some((date) => date && (date < (firstDate ?? date) || date > (lastDate ?? date)));
      if (isOutside)
        this.warnOnce(
          record,
          LEG.firstDate,
          "This is outside the carrier record's validity. Each leg's own dates are taken.",
        );
    }
    if (/[LZ]/.test(rawField(record, LEG.codeShare))) {
      const message = "The leg is marked as a code share, and is kept. Remove it if another airline holds its slots.";
      this.warn(placeIn(record, LEG.codeShare), message);
    }
  }

  /** Within one flight, the aircraft goes on from leg n to leg n + 1. */
  private joinEarlierLeg(record: SsimRecord): void {
    const number = String(Number(fieldOf(record, LEG.legNumber)) - 1).padStart(2, "0");
    const earlier = this.byKey.get(rawField(record, SEGMENT.leg).slice(0, -2) + number);
    if (!earlier) return;
    const days = layoverDays(earlier.record, LEG.transitLayover);
    earlier.legs = earlier.legs.map((leg) => ({
      ...leg,
      onward: { airline: leg.airline, flight: leg.flight, layoverDays: days },
    }));
  }

  private takeSegment(record: SsimRecord): void {
    const entry = this.byKey.get(rawField(record, SEGMENT.leg));
    if (!entry)
      return this.warnOnce(record, SEGMENT.leg, "This segment record (type 4) names no leg above it, and is not read.");
    if (rawField(record, SEGMENT.element) !== OPERATED_BY_ELEMENT || entry.legs.length === 0) return;
    entry.legs = [];
    const message = `The leg on line ${entry.record.line} is a code share on ${quote(fieldOf(record, SEGMENT.data))}, and is left out.`;
    this.warn(placeIn(record, SEGMENT.element), message);
  }
}

/** The legs of an SSIM chapter 7 file. An open-ended period is cut to `range`, or else to its season. */
export function readSsimSchedule(file: string, text: string, range?: DateRange): LegFile {
  const reader = new ScheduleReader(range);
  for (const record of recordsOf(file, text)) reader.take(record);
  const fields: Readonly<Record<string, Field | undefined>> = LEG;
  return {
    legs: reader.finish(file),
    issues: reader.issues,
    placeOf: (line, field = "") => placeIn({ file, line }, fields[field]),
  };
}
