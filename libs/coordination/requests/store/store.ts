import { IssueList, notFound, type PeriodChange, readsAirline, wrongState } from "#libs/coordination/platform/index.ts";
import { describeRequest } from "#libs/coordination/slots/index.ts";
import { latestLimits } from "#libs/coordination/versions/index.ts";
import type { Link, Request } from "#libs/db/index.ts";
import {
  checkCounted,
  checkEntries,
  checkKeptLink,
  checkNewLink,
  checkRepeats,
  checkRights,
  linkValuesOf,
} from "./check.ts";
import { added, revised, touched } from "./entries.ts";
import { withHistoricsConfirmed } from "./historic-claims.ts";
import { linksByEnd, linksOf, requestsById } from "./read.ts";
import { chooseReferences } from "./references.ts";
import type { Entry, JoinedLink, RequestChanges, Stored } from "./types.ts";
import { writeEntries, writeLinks } from "./write.ts";

interface LinkPlan {
  /** In the order of `RequestChanges.link`. */
  readonly fresh: readonly JoinedLink[];
  readonly kept: readonly JoinedLink[];
  readonly removed: readonly Link[];
  /** Requests that change only in the links that start at them. */
  readonly relinked: readonly Request[];
}

function pairOf({ fromId, toId }: Pick<Link, "fromId" | "toId">): string {
  return `${fromId} ${toId}`;
}

async function planLinks(change: PeriodChange, changes: RequestChanges, entries: readonly Entry[]): Promise<LinkPlan> {
  const { link = [], unlink = [] } = changes;
  const changing = new Map(entries.map(({ after }) => [after.id, after]));
  const named = new Map([...changing, ...entries.flatMap(({ key, after }) => (key ? [[key, after] as const] : []))]);
  const unchanged = await requestsById(
    change.tx,
    link.flatMap(({ from, to }) => [from, to]).filter((id) => !named.has(id)),
  );
  function end(name: string): Request {
    const row = named.get(name) ?? unchanged.get(name);
    if (row?.periodId !== change.period.id || row.status === "withdrawn") throw notFound("request");
    if (named.has(name) || readsAirline(change.access, row.airline)) return row;
    // A caller names only its own requests, so this end was reached through a link of an imported case.
    throw wrongState("This would change a link to another airline's request. Ask the coordinator to make the change.");
  }
  const fresh = link.map(({ dayOffset, minMinutes, maxMinutes = null, ...ends }): JoinedLink => {
    const [from, to] = [end(ends.from), end(ends.to)];
    return { fromId: from.id, toId: to.id, dayOffset, minMinutes, maxMinutes, from, to };
  });

  const relinking = [...fresh, ...unlink];
  const replaced = new Set(relinking.map(pairOf));
  const storedIds = [
    ...entries.flatMap(({ before }) => before?.id ?? []),
    ...relinking.map(({ fromId }) => fromId).filter((id) => !changing.has(id)),
  ];
  const stored = (await linksOf(change.tx, storedIds)).map((each) => ({
    ...each,
    from: changing.get(each.fromId) ?? each.from,
    to: changing.get(each.toId) ?? each.to,
  }));
  const goes = (each: JoinedLink): boolean =>
    replaced.has(pairOf(each)) || each.from.status === "withdrawn" || each.to.status === "withdrawn";
  const starts = [...fresh, ...stored.filter((each) => replaced.has(pairOf(each)))].map(({ from }) => from);
  return {
    fresh,
    kept: stored.filter((each) => !goes(each)),
    removed: stored.filter(goes),
    relinked: [...new Map(starts.filter(({ id }) => !changing.has(id)).map((row) => [row.id, row])).values()],
  };
}

async function check(
  change: PeriodChange,
  changes: RequestChanges,
  entries: readonly Entry[],
  links: LinkPlan,
): Promise<Stored["warnings"]> {
  const issueList = new IssueList();
  const byId = new Map<string, Entry>();
  for (const entry of entries) {
    if (byId.has(entry.after.id))
      issueList.error(entry.locate?.("id") ?? {}, `The ${describeRequest(entry.after)} is changed twice.`);
    byId.set(entry.after.id, entry);
  }
  const faulty = await checkEntries(change, entries, issueList);
  const sound = entries.filter(({ after }) => !faulty.has(after.id));
  const [limits] = await Promise.all([
    latestLimits(change.tx, change.period.id),
    checkRepeats(change, sound, issueList),
  ]);
  checkCounted(limits, sound, issueList);
  const isSound = ({ fromId, toId }: Link): boolean => !faulty.has(fromId) && !faulty.has(toId);
  const endsOf = ({ fromId, toId }: Link): (Entry | undefined)[] => [byId.get(fromId), byId.get(toId)];
  changes.link?.forEach((given, index) => {
    const link = links.fresh[index];
    if (isSound(link)) checkNewLink(link, given, endsOf(link), issueList);
  });
  for (const link of links.kept.filter(isSound)) checkKeptLink(link, endsOf(link), issueList);
  return issueList.refuseErrors();
}

/** Checks rights and values, and writes nothing. */
export async function checkRequestChanges(
  change: PeriodChange,
  changes: RequestChanges,
): Promise<{ entries: Entry[]; links: LinkPlan; warnings: Stored["warnings"] }> {
  const { tx, period } = change;
  const { add = [], revise = [], withdraw = [] } = changes;
  const now = new Date();
  const additions = add.map((addition) => added(period, addition, now));
  const given = [
    ...revise.map((revision) => revised(period, revision, now)),
    ...withdraw.map((row) => touched(row, "withdrawn", now)),
    ...additions,
  ];
  checkRights(change, changes, given);
  const links = await planLinks(change, changes, given);
  const relinked = links.relinked.map((row) => touched(row, "relinked", now));
  checkRights(change, {}, relinked);
  const entries = [...given, ...relinked];
  // No check reads a reference, so both travel in one round trip.
  const [warnings, references] = await Promise.all([
    check(change, changes, entries, links),
    chooseReferences(tx, period.id, add),
  ]);
  additions.forEach(({ after }, index) => (after.reference = references[index]));
  return { entries, links, warnings };
}

/** The one way in which requests and links change: checks them, then writes a revision of each. */
export async function storeRequestChanges(change: PeriodChange, changes: RequestChanges): Promise<Stored> {
  const { entries, links, warnings } = await checkRequestChanges(change, changes);
  const linksAt = linksByEnd([...links.kept, ...links.fresh]);
  const written = await writeEntries(change, await withHistoricsConfirmed(change, entries), ({ id, reference }) =>
    linksAt(id)
      .filter((link) => link.fromId === id)
      .map((link) => ({ fromId: reference, toId: link.to.reference, ...linkValuesOf(link) })),
  );
  await writeLinks(change.tx, links.removed, links.fresh);
  return { revised: written, warnings };
}
