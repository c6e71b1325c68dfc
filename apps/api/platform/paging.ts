import { type Feed, invalid, type Listing, Refusal } from "#libs/coordination/platform/index.ts";
import type { PageInfo } from "../generated/types.ts";

const DEFAULT_PAGE_SIZE = 50;
const MAX_PAGE_SIZE = 1000;

export interface PageArguments {
  readonly first?: number | null;
  readonly after?: string | null;
  readonly skip?: number | null;
}

interface Edge<T> {
  readonly cursor: string;
  readonly node: T;
}

/** Its parts are functions, so that only what a query selects is read. */
export interface Connection<T> {
  edges(): Promise<Edge<T>[]>;
  nodes(): Promise<T[]>;
  pageInfo(): Promise<PageInfo>;
  totalCount(): Promise<number>;
}

function readCursor(cursor: string): number {
  const match = /^row:(\d{1,9})$/.exec(Buffer.from(cursor, "base64url").toString());
  if (!match) throw invalid("after", "This is not a cursor that the list gave out.");
  return Number(match[1]);
}

function readArguments(args: PageArguments): { first: number; skip: number; after?: number } {
  const first = args.first ?? DEFAULT_PAGE_SIZE;
  const skip = args.skip ?? 0;
  if (first > MAX_PAGE_SIZE) throw new Refusal("limit_exceeded", `A page holds at most ${MAX_PAGE_SIZE} rows.`);
  if (first < 0 || skip < 0) throw invalid(first < 0 ? "first" : "skip", "A number of rows cannot be negative.");
  return { first, skip, after: args.after == null ? undefined : readCursor(args.after) };
}

/** `fetch` gets one row more than the page holds, which tells whether another page follows. */
function connection<T>(
  page: { first: number; hasPreviousPage: boolean },
  count: () => Promise<number>,
  fetch: (take: number) => Promise<readonly T[]>,
  positionOf: (row: T, index: number) => number,
): Connection<T> {
  let fetched: Promise<readonly T[]> | undefined;
  const rows = (): Promise<readonly T[]> => (fetched ??= fetch(page.first + 1));
  const nodes = async (): Promise<T[]> => (await rows()).slice(0, page.first);
  const edges = async (): Promise<Edge<T>[]> =>
    (await nodes()).map((node, index) => ({
      node,
      cursor: Buffer.from(`row:${positionOf(node, index)}`).toString("base64url"),
    }));
  async function pageInfo(): Promise<PageInfo> {
    const shown = await edges();
    return {
      hasNextPage: (await rows()).length > page.first,
      hasPreviousPage: page.hasPreviousPage,
      startCursor: shown.at(0)?.cursor,
      endCursor: shown.at(-1)?.cursor,
    };
  }
  return { edges, nodes, pageInfo, totalCount: count };
}

export function listingPage<T>(args: PageArguments, listing: Listing<T>): Connection<T> {
  const { first, skip, after = -1 } = readArguments(args);
  const offset = after + 1 + skip;
  return connection(
    { first, hasPreviousPage: offset > 0 },
    () => listing.count(),
    async (take) => listing.rows(offset, take),
    (_row, index) => offset + index,
  );
}

export function arrayPage<T>(args: PageArguments, rows: readonly T[]): Connection<T> {
  return listingPage(args, {
    count: async () => rows.length,
    rows: async (skip, take) => rows.slice(skip, skip + take),
  });
}

export function feedPage<T extends { readonly id: number }>(args: PageArguments, feed: Feed<T>): Connection<T> {
  const { first, skip, after } = readArguments(args);
  return connection(
    { first, hasPreviousPage: after !== undefined || skip > 0 },
    () => feed.count(),
    async (take) => feed.rows(skip, take, after),
    (row) => row.id,
  );
}
