import { useSearchParams } from "next/navigation";
import { useMemo } from "react";
import type { SortDirection } from "#apps/web/generated/graphql.ts";

type Changes = Readonly<Record<string, string | number | boolean | readonly string[] | null | undefined>>;

/** Filters and selections live in the address, so that a link shows what its sender saw. */
interface UrlState {
  get(name: string): string | undefined;
  list(name: string): string[];
  /** A whole number that the API can take. */
  integer(name: string): number | undefined;
  oneOf<const Value extends string>(name: string, values: readonly Value[]): Value | undefined;
  /** Null, false and what is empty take a name out. */
  set(changes: Changes): void;
}

function set(changes: Changes): void {
  const url = new URL(window.location.href);
  for (const [name, value] of Object.entries(changes)) {
    const text = value === false ? "" : String(value ?? "");
    if (text) url.searchParams.set(name, text);
    else url.searchParams.delete(name);
  }
  // Next follows the history API without asking the server for the page again.
  window.history.replaceState(null, "", url);
}

export function useUrlState(): UrlState {
  const parameters = useSearchParams();
  return useMemo(() => {
    const get = (name: string): string | undefined => parameters.get(name) || undefined;
    return {
      get,
      list: (name) => get(name)?.split(",") ?? [],
      integer: (name) => (/^\d{1,9}$/.test(get(name) ?? "") ? Number(get(name)) : undefined),
      oneOf: (name, values) => values.find((value) => value === get(name)),
      set,
    };
  }, [parameters]);
}

export interface Sorting<Sort extends string> {
  readonly by: Sort;
  readonly direction: SortDirection;
  toggle(by: Sort): void;
}

/** A table's sort, in the address. The first of `sorts` is the default. */
export function useUrlSort<Sort extends string>(sorts: readonly Sort[], initial: SortDirection = "ASC"): Sorting<Sort> {
  const url = useUrlState();
  const by = url.oneOf("sort", sorts) ?? sorts[0];
  const direction = url.oneOf("direction", ["ASC", "DESC"]) ?? initial;
  return {
    by,
    direction,
    toggle: (next) => url.set({ sort: next, direction: next === by && direction === "ASC" ? "DESC" : "ASC" }),
  };
}

/** To the API, a list that is left out means all. */
export function unlessEmpty<Value>(values: Value[]): Value[] | undefined {
  return values.length > 0 ? values : undefined;
}
