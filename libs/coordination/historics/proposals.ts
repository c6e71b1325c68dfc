// Historics as they follow from a season's records or from a list. Nothing here needs a database.
import { assess, dayOfMinute } from "#libs/coordination/monitoring/assess.ts";
import type { SeasonRecords } from "#libs/coordination/monitoring/records.ts";
import type { Historic, HistoricStatus } from "#libs/db/index.ts";
import {
  addToGroup,
  dayNumber,
  type DateRange,
  earnedBy,
  groupBy,
  type EarlierHistoric,
  type Provenance,
  provenanceIn,
  type LinkValues,
  MINUTES_PER_DAY,
  modulo,
  operatingDays,
  type RequestValues,
  type SlotRequest,
  type UsageRules,
  weekdayOf,
  withoutDerived,
} from "#libs/domain/index.ts";
import {
  type FileIssue,
  type NamedFile,
  type ReadOptions,
  readSlotListing,
  type ScheduleScope,
} from "#libs/formats/index.ts";

const DETAILS = [
  ...(["otherAirport", "seats", "aircraftType", "serviceType", "passengers", "terminal", "market"] as const),
  ...(["aircraftSize", "noisePoints", "asWritten", "flightMinutes", "timesMayDiffer", "yearRound"] as const),
];

export type HistoricDetails = Pick<RequestValues, (typeof DETAILS)[number]>;
export type HistoricLink = LinkValues & { readonly toKey: string };

type Slot = "airline" | "flight" | "airport" | "kind" | "weekday" | "timeMinutes";

export interface Proposal extends Provenance, Pick<Historic, Slot | "seriesKey" | "days" | "status" | "explanation"> {
  readonly details: HistoricDetails;
  readonly links: readonly HistoricLink[];
}

interface EarningTask {
  readonly records: SeasonRecords;
  /** The name of the season of the records, and the historics that it had itself. */
  readonly season: string;
  readonly earlier: readonly EarlierHistoric[];
  readonly to: DateRange;
}

const IMPORTED_KEY = "imported ";

export function isImported({ seriesKey }: Pick<Historic, "seriesKey">): boolean {
  return seriesKey.startsWith(IMPORTED_KEY);
}

function detailsOf(request: SlotRequest): HistoricDetails {
  const stated = withoutDerived(request);
  return Object.fromEntries(DETAILS.flatMap((name) => (stated[name] === undefined ? [] : [[name, stated[name]]])));
}

export function earnHistorics(task: EarningTask): Proposal[] {
  const { records, to } = task;
  const { assessed } = assess(records);
  const provenanceOf = provenanceIn(task.season, task.earlier);
  const seriesAt = new Map<string, { key: string; day: number }>();
  for (const { key, dates, regular } of assessed.map(({ series }) => series)) {
    const midnights = dayOfMinute(regular.latest.minute) - regular.day;
    for (const { day, latest } of dates)
      seriesAt.set(`${latest.slot.request.id} ${latest.requestDay}`, { key, day: day + midnights });
  }
  return assessed.flatMap(({ series, usage }) => {
    const { slot, minute } = series.regular.latest;
    const { airline, flight, airport, kind } = slot.request;
    const day = dayOfMinute(minute);
    const held = series.dates.map((date) => date.day + day - series.regular.day);
    const { outcome, days, explanation } = earnedBy(held, usage, { from: records.dates, to }, records.rules);
    const linksByDate = series.dates
      .filter(({ latest }) => modulo(latest.minute - minute, MINUTES_PER_DAY) === 0)
      .map(({ latest }) =>
        latest.slot.links.flatMap(({ toId, dayOffset, minMinutes, maxMinutes }) => {
          const other = seriesAt.get(`${toId} ${latest.requestDay + dayOffset}`);
          return other
            ? { toKey: other.key, dayOffset: other.day - dayOfMinute(latest.minute), minMinutes, maxMinutes }
            : [];
        }),
      );
    // Those of most dates, since a night stop on the season's last date has no other end.
    const [[links]] = [...groupBy(linksByDate.reverse(), (own) => JSON.stringify(own)).values()].sort(
      (a, b) => b.length - a.length,
    );
    if (days.length === 0) return [];
    return {
      ...{ seriesKey: series.key, airline, flight, airport, kind, explanation, links },
      ...provenanceOf(
        series.history.map(({ request }) => request),
        slot.request,
        weekdayOf(series.regular.day),
      ),
      weekday: weekdayOf(day),
      timeMinutes: modulo(minute, MINUTES_PER_DAY),
      days: [...days],
      status: outcome,
      details: detailsOf(slot.request),
    };
  });
}

interface ListTask {
  readonly file: NamedFile;
  readonly options: ReadOptions;
  readonly scope: ScheduleScope;
  readonly rules: UsageRules;
}

const LOST_FOR: Readonly<Record<string, HistoricStatus | undefined>> = { NP: "no_series", MU: "misused" };

/** A list for the period is taken at its word. One for the season before is carried over as if it had all been flown. */
export async function listedHistorics(
  task: ListTask,
): Promise<{ proposals: Proposal[]; issues: readonly FileIssue[] }> {
  const { file, scope, rules } = task;
  const { slots, links, dates, issues } = await readSlotListing(file, scope, task.options);
  const isCarried = dates.firstDate !== scope.firstDate;
  const isInPeriod = (day: number): boolean => day >= dayNumber(scope.firstDate) && day <= dayNumber(scope.lastDate);
  const keyOf = (
    { airline, flight, airport, kind, timeMinutes, lostFor }: (typeof slots)[number],
    day: number,
  ): string => IMPORTED_KEY + [airline, flight, airport, kind, weekdayOf(day), timeMinutes, lostFor ?? ""].join(" ");
  const [byId, linksFrom] = [new Map(slots.map((slot) => [slot.id, slot])), groupBy(links, ({ fromId }) => fromId)];
  const series = new Map<string, { slot: (typeof slots)[number]; day: number }[]>();
  for (const slot of slots) for (const day of operatingDays(slot)) addToGroup(series, keyOf(slot, day), { slot, day });
  const proposals = [...series].flatMap(([seriesKey, own]): Proposal | [] => {
    const { slot, day } = own.sort((a, b) => a.day - b.day)[own.length >> 1];
    const { airline, flight, airport, kind, timeMinutes, lostFor } = slot;
    const held = [...new Set(own.map((one) => one.day))];
    const summary = `Imported from ${file.name}${lostFor ? `, which gives the reason ${lostFor}` : ""}.`;
    const earned = isCarried
      ? earnedBy(
          held,
          { status: "secured", open: 0, summary: `${summary} Its use was not tested.` },
          { from: dates, to: scope },
          rules,
        )
      : { outcome: "historic" as const, explanation: summary, days: held.filter(isInPeriod) };
    const days = [...earned.days];
    if (days.length === 0) return [];
    return {
      ...{ seriesKey, airline, flight, airport, kind, timeMinutes, days, firstSeason: null, firstClass: null },
      weekday: weekdayOf(day),
      status: lostFor ? (LOST_FOR[lostFor] ?? "lost") : earned.outcome,
      explanation: earned.explanation,
      details: detailsOf(slot),
      links: (linksFrom.get(slot.id) ?? []).flatMap(({ toId, dayOffset, minMinutes, maxMinutes }) => {
        const other = byId.get(toId);
        const isJoined = other && operatingDays(other).includes(day + dayOffset);
        return isJoined ? { toKey: keyOf(other, day + dayOffset), dayOffset, minMinutes, maxMinutes } : [];
      }),
    };
  });
  return { proposals, issues };
}
