import {
  airlineOwners,
  canSubmit,
  type IssueList,
  forbidden,
  type PeriodChange,
  requestsFor,
  requireOpen,
} from "#libs/coordination/platform/index.ts";
import { describeRequest } from "#libs/coordination/slots/index.ts";
import { type Limits, traitsUnder } from "#libs/coordination/versions/index.ts";
import { anyOf, type Request, runPrepared, sql } from "#libs/db/index.ts";
import {
  checkLink,
  checkRequest,
  findDuplicates,
  formatTime,
  groupUncounted,
  isError,
  type Issue,
  type LinkValues,
  type RequestValues,
} from "#libs/domain/index.ts";
import { keptShiftMinutes, sameDates, valuesOf } from "./values.ts";
import type { Entry, JoinedLink, NewLink, RequestChanges } from "./types.ts";

export function linkValuesOf({ dayOffset, minMinutes, maxMinutes }: JoinedLink): LinkValues {
  return { dayOffset, minMinutes, maxMinutes: maxMinutes ?? undefined };
}

export function checkRights(
  { period, access }: PeriodChange,
  { add = [], revise = [] }: RequestChanges,
  entries: readonly Entry[],
): void {
  if (!canSubmit(access)) throw forbidden("You may not change requests.");
  const foreign = entries
    .flatMap(({ before, after }) => [before ?? after, after])
    .find(({ airline }) => !requestsFor(access, airline));
  if (foreign) throw forbidden(`You may not change the requests of ${foreign.airline.slice(0, 10)}.`);
  const rules =
    revise.some(({ ruling }) => ruling) || [...add, ...revise].some(({ values }) => values.rejectionCost !== undefined);
  if (rules && !access.coordinates) throw forbidden("Only the coordinator confirms classes and sets rejection costs.");
  requireOpen(period);
}

function issuesOf(
  { before, after, splitFrom }: Entry,
  { period }: PeriodChange,
  airlines: ReadonlyMap<string, string>,
): Issue[] {
  const error = (field: string, message: string): Issue => ({
    severity: "error",
    code: "INVALID_VALUE",
    field,
    message,
  });
  const issues = checkRequest({ ...valuesOf(after), rejectionCost: after.rejectionCost ?? undefined }, period)
    // A case may hold flight numbers that a form refuses, and those requests must stay open to change.
    .filter(({ field }) => field !== "flight" || after.flight !== (before ?? splitFrom)?.flight);
  const passed = (field: string): boolean => issues.every((issue) => issue.field !== field);
  if (passed("airport") && !period.airportCodes.includes(after.airport)) {
    issues.push(error("airport", `${after.airport} is not coordinated in this period.`));
  }
  if (passed("airline") && !airlines.has(after.airline)) {
    issues.push(error("airline", `No airline has the designator ${after.airline}.`));
  }
  if (after.priorityClass === "changed_historic" && after.historicTimeMinutes === null) {
    const message = "Without its historic time, a changed historic has nothing to fall back to.";
    issues.push({ ...error("historicTimeMinutes", message), severity: "warning" });
  }
  return issues;
}

/** Returns the ids of those that are faulty. */
export async function checkEntries(
  change: PeriodChange,
  entries: readonly Entry[],
  issueList: IssueList,
): Promise<Set<string>> {
  const designators = entries.map(({ after }) => after.airline);
  const airlines = await airlineOwners(change, designators);
  const faulty = entries.filter(
    (entry) => entry.locate && !issueList.add(issuesOf(entry, change, airlines), entry.locate),
  );
  return new Set(faulty.map(({ after }) => after.id));
}

/** Warns of sound requests, new or amended, that a published limit cannot count. */
export function checkCounted(limits: Limits, entries: readonly Entry[], issueList: IssueList): void {
  const stated = entries.filter(({ action }) => action === "submitted" || action === "amended" || action === "swapped");
  const traits = traitsUnder(limits);
  if (!traits.areRead) return;
  for (const { index, issue } of groupUncounted(stated, ({ after }) => traits.uncounted(valuesOf(after)), "message")) {
    issueList.add([issue], stated[index].locate ?? (() => ({})));
  }
}

function sameTiming(a: Request, b: Request): boolean {
  return a.timeMinutes === b.timeMinutes && sameDates(a, b);
}

function isNewMovement({ before, after, action }: Entry): boolean {
  if (action === "split") return false;
  return (
    !before ||
    !sameTiming(before, after) ||
    before.flight !== after.flight ||
    before.otherAirport !== after.otherAirport
  );
}

/** `entries` must be sound. */
export async function checkRepeats(
  { tx, period }: PeriodChange,
  entries: readonly Entry[],
  issueList: IssueList,
): Promise<void> {
  const fresh = entries.filter(isNewMovement);
  if (fresh.length === 0) return;
  const [airlines, flights] = (["airline", "flight"] as const).map((name) => [
    ...new Set(fresh.map(({ after }) => after[name])),
  ]);
  const stored = await runPrepared<Request>(
    tx,
    sql`SELECT * FROM "Request" WHERE "periodId" = ${period.id}::uuid
    AND airline = ${anyOf(airlines, "text")} AND flight = ${anyOf(flights, "text")}`,
  );
  const changing = new Set(entries.map(({ after }) => after.id));
  const others = [
    ...stored.filter(({ id }) => !changing.has(id)),
    ...entries.filter((entry) => !isNewMovement(entry)).map(({ after }) => after),
  ].filter(({ status }) => status !== "withdrawn");
  for (const duplicate of findDuplicates(
    fresh.map(({ after }) => valuesOf(after)),
    others.map(valuesOf),
  )) {
    issueList.add([duplicate], fresh[duplicate.index].locate ?? (() => ({})));
  }
}

/** The revisions of a link's two ends, where they have any. */
type Ends = readonly (Entry | undefined)[];

function isRetimed(entry: Entry | undefined): boolean {
  return !!entry?.before && !sameTiming(entry.before, entry.after);
}

/** The leg of a turnaround that stays at a time other than its requested one, while the other leg asks for a new one. */
function stayingLeg({ from, to }: JoinedLink, ends: Ends): Request | undefined {
  const asks = ends.map((entry) => isRetimed(entry) || entry?.action === "countered" || entry?.action === "swapped");
  const leg = asks[0] ? to : from;
  const stays = from.kind === "arrival" && from.airline === to.airline && asks[0] !== asks[1];
  return stays && keptShiftMinutes(leg) !== 0 ? leg : undefined;
}

function atHeldTime(row: Request): RequestValues {
  const [values, shiftMinutes] = [valuesOf(row), keptShiftMinutes(row)];
  const { maxEarlierMinutes: earlier, maxLaterMinutes: later } = values;
  return {
    ...values,
    timeMinutes: values.timeMinutes + shiftMinutes,
    maxEarlierMinutes: earlier === undefined ? undefined : earlier + shiftMinutes,
    maxLaterMinutes: later === undefined ? undefined : later - shiftMinutes,
  };
}

/** One leg is measured against the slot that the other holds. What a replan could give as requested is never refused. */
function linkIssues(link: JoinedLink, ends: Ends): Issue[] {
  const asRequested = checkLink(linkValuesOf(link), valuesOf(link.from), valuesOf(link.to));
  const staying = stayingLeg(link, ends);
  if (!staying) return asRequested;
  const [from, to] = [link.from, link.to].map((row) => (row === staying ? atHeldTime(row) : valuesOf(row)));
  const holds = `The ${staying.kind} holds ${formatTime(staying.heldTimeMinutes ?? 0)}.`;
  return checkLink(linkValuesOf(link), from, to).map((issue) => ({
    ...issue,
    severity: asRequested.some(isError) ? issue.severity : "warning",
    message: `${holds} ${issue.message}`,
  }));
}

export function checkNewLink(link: JoinedLink, { strict, locate }: NewLink, ends: Ends, issueList: IssueList): void {
  const issues = linkIssues(link, ends);
  issueList.add(strict ? issues.map((issue) => ({ ...issue, severity: "error" })) : issues, locate);
}

/** A link that stays while one of its ends changes. The fault is put at that end's field. */
export function checkKeptLink(link: JoinedLink, ends: Ends, issueList: IssueList): void {
  const end = ends.find((entry) => entry?.locate && isRetimed(entry));
  if (!end?.before || !end.locate) return;
  const field = end.before.timeMinutes === end.after.timeMinutes ? "firstDate" : "timeMinutes";
  const other = end.after.id === link.fromId ? link.to : link.from;
  const name = other.airline === end.after.airline ? `the ${describeRequest(other)}` : "another airline's request";
  issueList.add(
    linkIssues(link, ends).map((issue) => ({ ...issue, field, message: `It is linked to ${name}. ${issue.message}` })),
    end.locate,
  );
}
