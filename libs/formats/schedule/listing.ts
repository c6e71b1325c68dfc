import { type DateRange, equivalentDates, isError, type SlotRequest } from "#libs/domain/index.ts";
import { airportSpelling } from "../airport-spelling.ts";
import { errorIn, FileError, type FileIssue, type NamedFile, type ReadOptions, refuse } from "../input/issues.ts";
import { openFile } from "../input/open.ts";
import { aboutRows } from "../flight-sheet/repeats.ts";
import { isSlotMessage, readSlotMessages } from "../ssim/message/read.ts";
import { requestsOfLine } from "../ssim/message/requests.ts";
import { readSchedule } from "./read.ts";
import type { ScheduleLink, ScheduleScope } from "./types.ts";

/** A coordinator's list of slots, on a period's clock. */
export interface SlotListing {
  /** `lostFor` is the reason code of an SHL's U line. */
  readonly slots: readonly (SlotRequest & { readonly lostFor?: string })[];
  readonly links: readonly ScheduleLink["link"][];
  /** The period's dates, or those of the equivalent season before it. */
  readonly dates: DateRange;
  readonly issues: readonly FileIssue[];
}

const HELD_ACTIONS = ["H", "K", "O"];

async function readMessages(file: string, text: string, scope: ScheduleScope): Promise<SlotListing> {
  const { messages, issues: found } = await readSlotMessages(file, text, undefined, scope.zones);
  const [slots, links, issues]: [SlotListing["slots"][number][], ScheduleLink["link"][], FileIssue[]] = [
    [],
    [],
    [...found],
  ];
  const overlap = (a: DateRange, b: DateRange): boolean => a.firstDate <= b.lastDate && b.firstDate <= a.lastDate;
  const dates = messages.some(({ season }) => overlap(season, scope)) ? scope : equivalentDates(scope, -1);
  const skipped: number[] = [];
  for (const message of messages) {
    const [place, airport] = [{ file, line: message.line }, airportSpelling(scope.airports)(message.airport)];
    if (message.queries?.length) issues.push(errorIn(place, "This is a query, and lists no slots. Import its reply."));
    const fault = !["SHL", "SIR", "SAL"].includes(message.type)
      ? `This is an ${message.type}. Historics are read from an SHL, a SIR or a SAL.`
      : !scope.airports.includes(airport)
        ? `${airport} is not in this period. The period's airports are ${scope.airports.join(", ")}.`
        : !overlap(message.season, dates) &&
          `${message.season.code} is not the season of this list: give the period's, or the equivalent one before it.`;
    if (fault) issues.push(errorIn(place, fault));
    for (const line of fault ? [] : message.lines) {
      const isLost = message.type === "SHL" && line.action === "U";
      const { ends, turnaround } = requestsOfLine(file, line, airport, scope.utcOffsetMinutes);
      if (
        !(isLost || HELD_ACTIONS.includes(line.action)) ||
        ends.length === 0 ||
        ends.some(({ airline }) => !airline)
      ) {
        skipped.push(line.line);
        continue;
      }
      const [fromId, toId] = ends.map((end) => {
        const lostFor = isLost ? (line.tags[end.kind === "arrival" ? "CA" : "CD"] ?? "UA") : undefined;
        slots.push({ ...end, id: `${line.line} ${end.kind}`, lostFor });
        return `${line.line} ${end.kind}`;
      });
      if (turnaround) links.push({ fromId, toId, dayOffset: turnaround.dayOffset, minMinutes: turnaround.minMinutes });
    }
  }
  issues.push(
    ...aboutRows(skipped, (line) => ({ file, line }), "Lines that give no airline a slot for good are left out"),
  );
  if (slots.length === 0 && !issues.some(isError)) refuse({ file }, "The file lists no slots.");
  return { slots, links, dates, issues };
}

/** An SHL, SIR or SAL, or any schedule, for a period or for the equivalent season before it. It does not throw. */
export async function readSlotListing(
  source: NamedFile,
  scope: ScheduleScope,
  options: ReadOptions = {},
): Promise<SlotListing> {
  try {
    const file = await openFile(source, options);
    if ("text" in file && isSlotMessage(file.text)) return await readMessages(file.name, file.text, scope);
  } catch (error) {
    if (!(error instanceof FileError)) throw error;
    return { slots: [], links: [], dates: scope, issues: error.issues };
  }
  const readFor = async (dates: DateRange): Promise<SlotListing> => {
    const { requests, links, issues } = await readSchedule([source], { ...scope, ...dates }, options);
    return { slots: requests.map(({ request }) => request), links: links.map(({ link }) => link), dates, issues };
  };
  const own = await readFor(scope);
  const earlier = own.slots.length === 0 && (await readFor(equivalentDates(scope, -1)));
  return earlier && earlier.slots.length > 0 ? earlier : own;
}
