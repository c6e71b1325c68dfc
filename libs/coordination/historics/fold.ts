// Historics are kept by weekday. Requests and messages name whole weeks.
import { writeListing } from "#libs/coordination/messages/listings.ts";
import type { Historic, HistoricStatus, Period } from "#libs/db/index.ts";
import { addToGroup, groupBy, type Link, operatingDays, type SlotRequest } from "#libs/domain/index.ts";
import { foldDays } from "#libs/formats/index.ts";
import type { HistoricDetails, HistoricLink } from "./proposals.ts";

interface Folded {
  readonly requests: readonly (SlotRequest & { readonly status: HistoricStatus })[];
  readonly links: readonly Link[];
}

/** Weekdays fold into one request where they agree in everything, the flights that they are linked to included. */
export function foldHistorics(historics: readonly Historic[]): Folded {
  const byKey = new Map(historics.map((historic) => [historic.seriesKey, historic]));
  const termsOf = ({ airline, flight, airport, kind, timeMinutes, status, details }: Historic): string =>
    JSON.stringify([airline, flight, airport, kind, timeMinutes, status, details]);
  const joins = historics.flatMap((from) =>
    (from.links as unknown as HistoricLink[]).flatMap(({ toKey, ...values }) => {
      const to = byKey.get(toKey);
      return to?.airline === from.airline ? { from, to, values } : [];
    }),
  );
  const neighbours = new Map<Historic, string[]>();
  for (const { from, to, values } of joins) {
    const name = [termsOf(from), termsOf(to), JSON.stringify(values)].join();
    for (const end of [from, to]) addToGroup(neighbours, end, name);
  }
  const requestsOf = new Map<Historic, Folded["requests"]>();
  const groups = groupBy(historics, (one) => [termsOf(one), ...(neighbours.get(one) ?? []).sort()].join());
  const requests = [...groups.values()].flatMap((group, index) => {
    const { airline, flight, airport, kind, timeMinutes, status, details } = group[0];
    const days = [...new Set(group.flatMap((one) => one.days))].sort((a, b) => a - b);
    const terms = { airline, flight, airport, kind, timeMinutes, status, ...(details as HistoricDetails) };
    const own = foldDays(days).map((dates, part) => ({ id: `historic ${index}/${part}`, ...terms, ...dates }));
    for (const historic of group) requestsOf.set(historic, own);
    return own;
  });
  const daysOf = new Map(requests.map((request) => [request, new Set(operatingDays(request))]));
  const links = new Map<string, Link>();
  for (const { from, to, values } of joins) {
    for (const day of from.days) {
      const start = requestsOf.get(from)?.find((request) => daysOf.get(request)?.has(day));
      const end = requestsOf.get(to)?.find((request) => daysOf.get(request)?.has(day + values.dayOffset));
      if (start && end)
        links.set(`${start.id} ${end.id} ${values.dayOffset}`, { fromId: start.id, toId: end.id, ...values });
    }
  }
  return { requests, links: [...links.values()] };
}

const SHL_LINES: Readonly<Record<HistoricStatus, { action: string; tags?: Record<string, string> }>> = {
  historic: { action: "H" },
  provisional: { action: "H" },
  undecided: { action: "T" },
  lost: { action: "U", tags: { C: "N80" } },
  no_series: { action: "U", tags: { C: "NP" } },
  misused: { action: "U", tags: { C: "MU" } },
};

const PROVISIONAL_NOTE = "SI SOME H LINES ARE PROVISIONAL UNTIL LAST SEASON IS REPORTED\n";

/** One for each airline and airport. */
export function writeShls(
  historics: readonly Historic[],
  period: Period,
): { airline: string; airport: string; text: string }[] {
  return [...groupBy(historics, ({ airline, airport }) => `${airline} ${airport}`).values()].map((own) => {
    const { requests, links } = foldHistorics(
      own.map((one) => (one.status === "provisional" ? { ...one, status: "historic" } : one)),
    );
    const linksFrom = groupBy(links, ({ fromId }) => fromId);
    const text = writeListing(
      "SHL",
      requests.map(({ id }) => ({ links: linksFrom.get(id) ?? [] })),
      requests.map((request) => ({ ...request, ...SHL_LINES[request.status] })),
      period,
    );
    const note = own.some(({ status }) => status === "provisional") ? PROVISIONAL_NOTE : "";
    return { airline: own[0].airline, airport: own[0].airport, text: text + note };
  });
}
