import { type InputIssue, type PeriodChange, refuseIssues } from "#libs/coordination/platform/index.ts";
import {
  valuesOf,
  type JoinedLink,
  linksOf,
  type NewLink,
  type RequestChanges,
} from "#libs/coordination/requests/index.ts";
import { describeRequest } from "#libs/coordination/slots/index.ts";
import {
  checkLink,
  groupBy,
  isError,
  type LinkValues,
  MINUTES_PER_DAY,
  type RequestValues,
} from "#libs/domain/index.ts";
import { sharesDate } from "#libs/formats/index.ts";
import type { IncomingLink, MergedRequest } from "./types.ts";

interface LinkChanges {
  readonly link: NewLink[];
  readonly unlink: JoinedLink[];
  readonly warnings: InputIssue[];
}

interface LinkOptions {
  /** Whether the incoming links are all that there should be among the incoming requests. */
  readonly areAll?: boolean;
  /** What else the batch does, such as moving the other ends of flights. */
  readonly planned?: RequestChanges;
}

type Timed = Pick<RequestValues, "timeMinutes">;

function gapOf(from: Timed, to: Timed, dayOffset: number): number {
  return to.timeMinutes + dayOffset * MINUTES_PER_DAY - from.timeMinutes;
}

function linkValuesOf({ dayOffset, minMinutes, maxMinutes }: JoinedLink | LinkValues): LinkValues {
  return { dayOffset, minMinutes, maxMinutes: maxMinutes ?? undefined };
}

/** Bounds that an airline has set outlive a file that says nothing of them. A flight's follow its new duration. */
function boundsOf(
  incoming: IncomingLink,
  from: MergedRequest,
  to: MergedRequest,
  stored: JoinedLink | undefined,
): LinkValues {
  const { dayOffset } = incoming;
  if (incoming.hasOwnBounds || !stored) return linkValuesOf(incoming);
  const gap = gapOf(from.values, to.values, dayOffset);
  const growth = gap - gapOf(stored.from, stored.to, stored.dayOffset);
  const { minMinutes, maxMinutes } = linkValuesOf(stored);
  if (growth === 0 || from.values.kind === "departure") {
    return {
      dayOffset,
      minMinutes: Math.max(0, minMinutes + growth),
      maxMinutes: maxMinutes === undefined ? undefined : maxMinutes + growth,
    };
  }
  return {
    dayOffset,
    minMinutes: Math.min(minMinutes, gap),
    maxMinutes: gap <= (maxMinutes ?? -1) ? maxMinutes : undefined,
  };
}

function linksAmong(
  merged: readonly MergedRequest[],
  incoming: readonly IncomingLink[],
  stored: ReadonlyMap<string, JoinedLink[]>,
): NewLink[] {
  const mergedByKey = groupBy(merged, (request) => request.incoming?.key ?? "");
  const issues: InputIssue[] = [];
  const links = incoming.flatMap((link) => {
    const pairs = (mergedByKey.get(link.from) ?? []).flatMap((from) =>
      (mergedByKey.get(link.to) ?? []).map((to) => ({ from, to })),
    );
    const joined =
      pairs.length > 1 ? pairs.filter(({ from, to }) => sharesDate(from.values, to.values, link.dayOffset)) : [];
    // A link that joins no pair is passed on all the same, to be refused with its reason.
    return (joined.length > 0 ? joined : pairs.slice(0, 1)).map(({ from, to }): NewLink => {
      if (from.values.airline !== to.values.airline)
        issues.push({ ...link.locate("toId"), message: "A link joins two requests of one airline." });
      const old = stored.get(`${from.key} ${to.key}`);
      const values = boundsOf(link, from, to, old?.find(({ dayOffset }) => dayOffset === link.dayOffset) ?? old?.[0]);
      return { from: from.key, to: to.key, ...values, strict: true, locate: link.locate };
    });
  });
  refuseIssues(issues);
  return links;
}

function stillHolds(link: JoinedLink, from: RequestValues, to: RequestValues): boolean {
  const isRerouted =
    from.kind === "departure" &&
    (from.otherAirport !== valuesOf(link.from).otherAirport || to.otherAirport !== valuesOf(link.to).otherAirport);
  return !isRerouted && !checkLink(linkValuesOf(link), from, to).some(isError);
}

function canonical(links: readonly (JoinedLink | LinkValues)[] = []): string {
  return links
    .map((link) => JSON.stringify(linkValuesOf(link)))
    .sort()
    .join();
}

/** The links to make and to take away when `merged` is stored, and the requests with the ids in `withdrawn` go. */
export async function planLinks(
  { tx }: PeriodChange,
  merged: readonly MergedRequest[],
  incoming: readonly IncomingLink[],
  withdrawn: ReadonlySet<string>,
  options: LinkOptions = {},
): Promise<LinkChanges> {
  const named = new Map(merged.filter((request) => request.incoming).map((request) => [request.key, request]));
  const all = await linksOf(
    tx,
    [...named.values()].flatMap(({ row }) => row?.id ?? []),
  );
  const stored = groupBy(
    all.filter(({ fromId, toId }) => !withdrawn.has(fromId) && !withdrawn.has(toId)),
    ({ fromId, toId }) => `${fromId} ${toId}`,
  );
  const stated = linksAmong(merged, incoming, stored);
  const byPair = groupBy(stated, ({ from, to }) => `${from} ${to}`);
  const followed = (options.planned?.link ?? []).filter(
    ({ from, to }) => !byPair.has(`${from} ${to}`) && !withdrawn.has(from) && !withdrawn.has(to),
  );
  const decided = new Set([...byPair.keys(), ...followed.map(({ from, to }) => `${from} ${to}`)]);
  const revised = new Map(options.planned?.revise?.map(({ current, values }) => [current.id, values]));
  // A request that is given a flight, or a turnaround, has no other of that kind.
  const relinked = new Set(stated.flatMap(({ from, to }) => [`${from} >`, `> ${to}`]));

  const warnings: InputIssue[] = [];
  const unlink = [...stored].flatMap(([pair, links]) => {
    const [{ from, to, fromId, toId }] = links;
    if (decided.has(pair)) return [];
    const isOutdated = options.areAll || relinked.has(`${fromId} >`) || relinked.has(`> ${toId}`);
    if (named.has(fromId) && named.has(toId) && isOutdated) return links;
    const [fromValues, toValues] = [from, to].map((end) => revised.get(end.id) ?? valuesOf(end));
    if (
      (!revised.has(fromId) && !revised.has(toId)) ||
      from.airline !== to.airline ||
      links.every((link) => stillHolds(link, fromValues, toValues))
    )
      return [];
    const place = (named.get(fromId) ?? named.get(toId))?.incoming?.locate("timeMinutes");
    warnings.push({
      ...place,
      message: `The ${describeRequest(to)} can no longer follow the ${describeRequest(from)}, so their link is taken away.`,
    });
    return links;
  });
  const changed = [...byPair].flatMap(([pair, links]) =>
    canonical(links) === canonical(stored.get(pair)) ? [] : links,
  );
  return { link: [...changed, ...followed], unlink, warnings };
}
