import type { OperationVariables, TypedDocumentNode } from "@apollo/client";
import { useCallback, useEffect, useEffectEvent, useReducer, useRef, useState } from "react";
import { describeFailure } from "./failure.ts";
import { type Topics, useRefresh } from "./refresh.ts";
import { useFetch } from "./use-live-query.ts";

const PAGE_ROWS = 100;
const LARGEST_PAGE_ROWS = 1000;

interface Connection<Row> {
  readonly totalCount: number;
  readonly nodes: readonly Row[];
}

/** A long list, of which only the pages that have been on screen are read. */
export interface PagedRows<Row> {
  /** Changes with the filter and the sort. */
  readonly key: string;
  /** Undefined until the first page is here. */
  readonly total: number | undefined;
  /** True while the rows of an earlier filter or sort stand in. */
  readonly loading: boolean;
  readonly error: string | undefined;
  at(index: number): Row | undefined;
  /** Says which rows are on screen. */
  show(firstIndex: number, lastIndex: number): void;
  /** Reads the whole list, for an action on all of it. */
  all(): Promise<Row[]>;
  refetch(): void;
}

interface PageCache<Row> {
  readonly key?: string;
  readonly total?: number;
  readonly error?: string;
  readonly pages: ReadonlyMap<number, { readonly generation: number; readonly rows: readonly Row[] }>;
}

/**
 * The document takes `$first` and `$skip`, and `select` finds `{ totalCount nodes }` in its answer. If it takes `$allRows`,
 * that is true while `all` reads, so that it can skip costly fields.
 */
export function usePagedRows<Data, Variables extends OperationVariables, Row>(
  document: TypedDocumentNode<Data, Variables>,
  variables: NoInfer<Omit<Variables, "first" | "skip">>,
  select: (data: Data) => Connection<Row> | null | undefined,
  topics?: Topics,
): PagedRows<Row> {
  const fetch = useFetch();
  const key = JSON.stringify(variables);
  const [generation, refetch] = useReducer((count: number) => count + 1, 0);
  const [shown, setShown] = useState({ key, firstPage: 0, lastPage: 0 });
  const [cache, setCache] = useState<PageCache<Row>>({ pages: new Map() });
  const asked = useRef({ key, generation, pages: new Set<number>() });
  const { firstPage, lastPage } = shown.key === key ? shown : { firstPage: 0, lastPage: 0 };
  useRefresh(refetch, topics);

  async function read(skip: number, first: number, allRows = false): Promise<Connection<Row>> {
    return select(await fetch(document, { ...JSON.parse(key), first, skip, allRows })) ?? { totalCount: 0, nodes: [] };
  }

  const load = useEffectEvent(async (page: number) => {
    const result = await read(page * PAGE_ROWS, PAGE_ROWS).catch(describeFailure);
    if (asked.current.key !== key) return;
    setCache((before) => {
      const old: PageCache<Row> = before.key === key ? before : { key, pages: new Map() };
      if (typeof result === "string") return { ...old, error: result };
      if ((old.pages.get(page)?.generation ?? 0) > generation) return old;
      return { key, total: result.totalCount, pages: new Map(old.pages).set(page, { generation, rows: result.nodes }) };
    });
  });

  useEffect(() => {
    if (asked.current.key !== key || asked.current.generation !== generation)
      asked.current = { key, generation, pages: new Set() };
    for (let page = firstPage; page <= lastPage; page++) {
      if (!asked.current.pages.has(page)) void load(page);
      asked.current.pages.add(page);
    }
  }, [key, generation, firstPage, lastPage]);

  const show = useCallback(
    (firstIndex: number, lastIndex: number) =>
      setShown({ key, firstPage: Math.floor(firstIndex / PAGE_ROWS), lastPage: Math.floor(lastIndex / PAGE_ROWS) }),
    [key],
  );

  async function all(): Promise<Row[]> {
    const rows: Row[] = [];
    for (;;) {
      const { nodes } = await read(rows.length, LARGEST_PAGE_ROWS, true);
      rows.push(...nodes);
      if (nodes.length < LARGEST_PAGE_ROWS) return rows;
    }
  }

  return {
    key,
    total: cache.total,
    loading: cache.key !== key,
    error: cache.key === key ? cache.error : undefined,
    at: (index) => cache.pages.get(Math.floor(index / PAGE_ROWS))?.rows[index % PAGE_ROWS],
    show,
    all,
    refetch,
  };
}
