import {
  accessTo,
  airportCodesFor,
  type Call,
  normalCode,
  notFound,
  type PeriodAccess,
  readsAirline,
  readsDemand,
} from "#libs/coordination/platform/index.ts";
import type { FlownReport, Period } from "#libs/db/index.ts";
import { type Finding, type FindingKind, isoDate, type IsoDate, type UsageStatus } from "#libs/domain/index.ts";
import { dayOfMinute, type SeriesUsage } from "./assess.ts";
import { loadUsage } from "./load.ts";

export interface FlightFilter {
  readonly airlines?: readonly string[] | null;
  readonly airports?: readonly string[] | null;
  /** Part of a flight's designator. */
  readonly search?: string | null;
}

interface UsageFilter extends FlightFilter {
  readonly statuses?: readonly UsageStatus[] | null;
  readonly neverStarted?: boolean | null;
  readonly key?: string | null;
}

interface FindingFilter extends FlightFilter {
  readonly findings?: readonly FindingKind[] | null;
  readonly date?: IsoDate | null;
}

/** The most pressing first. */
const STATUS_ORDER: readonly UsageStatus[] = ["at_risk", "lost", "on_track", "secured", "no_series"];

function matching({
  airlines,
  airports,
  search,
}: FlightFilter): (row: Pick<Finding, "airline" | "flight" | "airport">) => boolean {
  const [designators, codes] = [airlines?.map(normalCode), airports && airportCodesFor(airports)];
  const text = normalCode(search ?? "").replaceAll(" ", "");
  return ({ airline, flight, airport }) =>
    (designators?.includes(airline) ?? true) && (codes?.includes(airport) ?? true) && (airline + flight).includes(text);
}

export async function listUsage(call: Call, period: Period, filter: UsageFilter): Promise<SeriesUsage[]> {
  const access = accessTo(call.actor, period);
  if (!access.readsDrafts && access.designators.length === 0) return [];
  const matches = matching(filter);
  const own = (await loadUsage(call.db.prisma, period)).series.filter(
    (series) =>
      readsAirline(access, series.airline) &&
      matches(series) &&
      (filter.key ?? series.key) === series.key &&
      (filter.neverStarted ?? series.neverStarted) === series.neverStarted,
  );
  const statuses = STATUS_ORDER.filter((status) => filter.statuses?.includes(status) ?? true);
  return statuses.flatMap((status) => own.filter((series) => series.status === status));
}

/** The series that an input names, each once. */
export async function namedSeries(call: Call, period: Period, keys: readonly string[]): Promise<SeriesUsage[]> {
  const own = new Map((await listUsage(call, period, {})).map((series) => [series.key, series]));
  return [...new Set(keys)].map((key) => {
    const series = own.get(key);
    if (!series) throw notFound("series", `seriesKeys.${keys.indexOf(key)}`);
    return series;
  });
}

export function dateOfFinding({ slotMinute, flownMinute }: Finding): IsoDate {
  return isoDate(dayOfMinute(slotMinute ?? flownMinute ?? 0));
}

/** An airport sees those at its own stands: they are made of published slots and its own reports. */
export async function listFindings(call: Call, period: Period, filter: FindingFilter): Promise<Finding[]> {
  const access = accessTo(call.actor, period);
  const matches = matching(filter);
  return (await loadUsage(call.db.prisma, period)).findings.filter(
    (row) =>
      (readsAirline(access, row.airline) || access.airportCodes.includes(row.airport)) &&
      (filter.findings?.includes(row.finding) ?? true) &&
      (!filter.date || filter.date === dateOfFinding(row)) &&
      matches(row),
  );
}

export type ReportHeader = Omit<FlownReport, "movements">;

/** An airport's operator sees its own. Airlines see all, to know which of their dates are counted. */
export function listReports({ db, actor }: Call, period: Period): Promise<ReportHeader[]> {
  const access = accessTo(actor, period);
  return db.prisma.flownReport.findMany({
    where: { periodId: period.id, airport: readsDemand(access) ? undefined : { in: [...access.airportCodes] } },
    omit: { movements: true },
    orderBy: { airport: "asc" },
  });
}

/** The airports whose flown movements the caller may report. */
export function reportedAirports({ actor }: Pick<Call, "actor">, period: Period, access: PeriodAccess): string[] {
  const operated = actor?.memberships.flatMap(({ role, airportCodes }) => (role === "member" ? airportCodes : []));
  return period.airportCodes.filter((code) => access.coordinates || operated?.includes(code));
}
