import {
  accessTo,
  type Call,
  forbidden,
  invalid,
  notFound,
  type PeriodAccess,
  readsAirline,
  readsDemand,
} from "#libs/coordination/platform/index.ts";
import {
  type Allocation,
  findVersion,
  latestInputs,
  type StoredAllocation,
  countedUnder,
  underCapacity,
  readAllocation,
  memoised,
  latestSnapshot,
  problemOf,
  type Revision,
} from "#libs/coordination/versions/index.ts";
import type { Period, Tx } from "#libs/db/index.ts";
import type { DateRange, IsoDate, Measure, Problem } from "#libs/domain/index.ts";
import { asRequested } from "#libs/evaluation/index.ts";
import type { Schedule } from "./tasks.ts";

/** What a reader looks at. Without a version it is the present requests at their requested times. */
export interface Focus {
  readonly version?: number | null;
  readonly airport?: string | null;
  readonly date?: IsoDate | null;
  readonly scenario?: string | null;
}

interface View extends Schedule {
  /** In the order of `problem.requests`. */
  readonly revisions: readonly Revision[];
}

export const requestedSchedule = memoised((problem: Problem): Schedule => ({ problem, shifts: asRequested(problem) }));

/** Airlines see load at every airport as totals. An airport's operator reads only its own. */
export function readsLoadAt(access: PeriodAccess, airport: string): boolean {
  return readsDemand(access) || access.airportCodes.includes(airport);
}

/** A limit on named airlines is no business of another, whose flights it can never count. */
export function concernsViewer(access: PeriodAccess, { airport, airlines = [] }: Measure): boolean {
  return (
    airlines.length === 0 ||
    access.airportCodes.includes(airport) ||
    airlines.some((airline) => readsAirline(access, airline))
  );
}

/** `measures` are those of one limit. */
export function readsLimit(access: PeriodAccess, measures: readonly Measure[]): boolean {
  return (
    measures.every(({ airport }) => readsLoadAt(access, airport)) &&
    measures.some((measure) => concernsViewer(access, measure))
  );
}

export function requireDate({ firstDate, lastDate }: DateRange, date: IsoDate): IsoDate {
  if (date >= firstDate && date <= lastDate) return date;
  throw invalid("date", `${date} is outside the period, ${firstDate} to ${lastDate}.`);
}

export function requireAirport(call: Call, period: Period, airport: string): void {
  if (!period.airportCodes.includes(airport))
    throw invalid("airport", `${airport} is not one of this period's airports.`);
  if (!readsLoadAt(accessTo(call.actor, period), airport)) throw forbidden("An airport reads only its own load.");
}

type Demand = Pick<View, "problem" | "revisions">;

const withoutRequests = memoised((problem: Problem): Demand => ({
  problem: { ...problem, requests: [], links: [] },
  revisions: [],
}));

const heldIn = memoised(({ slots }: Allocation) => {
  const held = slots.filter(({ shiftMinutes }) => shiftMinutes !== null);
  return memoised((problem: Problem): Demand => {
    const revisions = countedUnder(problem, held);
    return { problem: problemOf(problem, revisions), revisions };
  });
});

/** The present inputs. For an airport, the requests are those that the slots in force answer. */
export async function presentInputs(
  call: Call,
  period: Period,
): Promise<Demand & { capacityDeclarationId: string | null }> {
  const snapshot = await latestSnapshot(call.db.prisma, period.id);
  if (readsDemand(accessTo(call.actor, period))) return snapshot;
  const { publishedVersionId: id } = period;
  const narrowed = id === null ? withoutRequests : heldIn(await readAllocation(call, id));
  return { ...narrowed(snapshot.problem), capacityDeclarationId: snapshot.capacityDeclarationId };
}

const underLater = new WeakMap<StoredAllocation, { declarationId: string; allocation: Allocation }>();

/** A version's slots against the latest published declaration. It is the same object until there is another. */
export async function underLatestCapacity(tx: Tx, stored: StoredAllocation): Promise<Allocation> {
  const { periodId, capacityDeclarationId } = stored.version;
  const declarationId = (await latestInputs(tx, periodId)).capacityDeclarationId ?? capacityDeclarationId;
  const allocation = await underCapacity(tx, stored, declarationId);
  const known = underLater.get(stored);
  if (known?.declarationId === declarationId) return known.allocation;
  underLater.set(stored, { declarationId, allocation });
  return allocation;
}

/** The version in force must keep the latest declaration. Any other is shown under the one that it was made for. */
async function loadView(call: Call, period: Period, number: number | null | undefined): Promise<View> {
  if (number == null) {
    const { problem, revisions } = await presentInputs(call, period);
    return { ...requestedSchedule(problem), revisions };
  }
  const version = await findVersion(call, period, number);
  if (!version) throw notFound("version", "version");
  const stored = await readAllocation(call, version.id);
  const isInForce = version.id === period.publishedVersionId;
  const { problem, shifts, slots } = isInForce ? await underLatestCapacity(call.db.prisma, stored) : stored;
  return { problem, shifts, revisions: slots };
}

/** The schedule in focus, once all that the focus names is known to exist and to be the caller's to see. */
export async function openView(call: Call, period: Period, { version, airport, date, scenario }: Focus): Promise<View> {
  if (airport != null) requireAirport(call, period, airport);
  const view = await loadView(call, period, version);
  if (date != null) requireDate(view.problem, date);
  if (scenario != null && !view.problem.scenarios.some(({ name }) => name === scenario)) {
    throw invalid("scenario", `There is no scenario "${scenario}" in the set that this is held against.`);
  }
  return view;
}
