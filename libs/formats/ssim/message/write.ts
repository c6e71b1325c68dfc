import { addDays, MINUTES_PER_DAY, seasonOf, type IsoDate } from "#libs/domain/index.ts";
import { clipSeries, withDates } from "../../series.ts";
import { formatAirport, formatDayMonth, formatDays, formatHhmm } from "../fields.ts";
import type { LineEnd, SlotLine, SlotMessage } from "./types.ts";

/** What a teletype took, and some coordinators' systems still do. */
const LINE_LENGTH = 69;

function formatFlight({ airline, flight }: LineEnd): string {
  return airline + (airline ? flight.replace(/^\d+/, (number) => number.padStart(3, "0")) : flight);
}

function stationsOf({ station, farStation = station }: LineEnd): string[] {
  return [station, farStation].map(formatAirport);
}

function formatInbound(end: LineEnd): string {
  const { timeMinutes } = end;
  const time = timeMinutes === undefined ? "" : timeMinutes === MINUTES_PER_DAY ? "2400" : formatHhmm(timeMinutes);
  return stationsOf(end).reverse().join("") + time;
}

function formatOutbound(end: LineEnd, isTurnaround: boolean): string {
  const { timeMinutes } = end;
  if (timeMinutes === undefined) return stationsOf(end).join("");
  const nights = Math.floor(timeMinutes / MINUTES_PER_DAY);
  const time = nights === 1 && !isTurnaround ? "2400" : `${formatHhmm(timeMinutes)}${nights || ""}`;
  return time + stationsOf(end).join("");
}

function wrap(opening: string, words: readonly string[], closing = ""): string[] {
  const lines: string[] = [];
  for (const word of words) {
    const last = lines.length - 1;
    if (last >= 0 && lines[last].length + word.length + closing.length < LINE_LENGTH) lines[last] += ` ${word}`;
    else lines.push(`${opening} ${word}`);
  }
  return lines.map((line) => line + closing);
}

function formatLine(line: SlotLine): string[] {
  const { arrival, departure, firstDate, lastDate } = line;
  const ends = [arrival, departure].filter((end) => end !== undefined);
  const fields = [
    line.action + (arrival ? "" : " ") + ends.map(formatFlight).join(" "),
    firstDate === lastDate
      ? formatDayMonth(firstDate)
      : `${formatDayMonth(firstDate)}${formatDayMonth(lastDate)} ${formatDays(line.days, "0")}`,
    (line.seats === undefined ? "" : String(line.seats).padStart(3, "0")) + line.aircraftType,
    arrival && formatInbound(arrival),
    departure && formatOutbound(departure, arrival !== undefined),
    ends.map((end) => end.serviceType).join("") + (line.everyWeeks === 2 ? "2" : ""),
  ];
  const tags = Object.entries(line.tags).map(([tag, value]) => `${tag}.${value}`);
  return [fields.filter(Boolean).join(" "), ...wrap("/", tags, "/")];
}

/** Every line of a note opens with SI or GI, so that no text can pass for a data line. */
function formatMessage(message: SlotMessage): string {
  const oneLine = (text: string): string => text.replace(/\s+/g, " ");
  const lines = [
    message.type,
    `/${oneLine(message.reference ?? "")}`,
    message.season.code,
    message.date,
    formatAirport(message.airport),
    message.replyTo !== undefined && `REYT/${oneLine(message.replyTo)}`,
    ...message.lines.flatMap(formatLine),
    ...message.notes.flatMap(({ kind, text }) => wrap(kind, text.split(/\s+/).filter(Boolean))),
  ];
  return `${lines.filter(Boolean).join("\n")}\n`;
}

/** SSIM chapter 6 messages, with a blank line between them. */
export function writeSlotMessages(messages: readonly SlotMessage[]): string {
  return messages.map(formatMessage).join("\n");
}

/** One airport's lines as a message for each season that they touch, since a message may cover only one. */
export function messagesBySeason(
  type: string,
  airport: string,
  lines: readonly SlotLine[],
  writtenDate: IsoDate,
): SlotMessage[] {
  const date = formatDayMonth(writtenDate);
  const messages = new Map<string, SlotMessage & { lines: SlotLine[] }>();
  for (const line of lines) {
    let season = seasonOf(line.firstDate);
    for (; season.firstDate <= line.lastDate; season = seasonOf(addDays(season.lastDate, 1))) {
      const message = messages.get(season.firstDate) ?? { type, season, date, airport, lines: [], notes: [] };
      message.lines.push(...clipSeries(line, season).map((dates) => withDates(line, dates)));
      if (message.lines.length > 0) messages.set(season.firstDate, message);
    }
  }
  return [...messages.values()].sort((a, b) => a.season.firstDate.localeCompare(b.season.firstDate));
}
