import { folderWith } from "#test/support/files.ts";
import { describeExports } from "./describe-exports.ts";
import { exportBreaks } from "./export-breaks.ts";

const TYPES = `
  interface Cost { minutes: number; note?: string }
  export interface Options { seed?: number; order: "a" | "b"; onStep?(cost: Cost): void }
  export type Outcome = { ok: true; costs: readonly Cost[]; hint?: string } | { ok: false };
  export type Page<T> = { rows: T[]; next?: string };
  export declare const LIMIT = 5;
  export declare function solve(name: string | number, options?: Options): Promise<Outcome>;
  export declare function count(index: Index): number;
  export declare class Index { private rows; constructor(size: number | null); find(key: string | number): Cost }
  export {};`;
const VALUES = ["LIMIT", "solve", "count", "Index"];

function describePackage(types: string, values = VALUES): Promise<string> {
  const entry = (name: string) => ({ types: `./${name}.d.ts`, default: `./${name}.js` });
  return describeExports(
    folderWith({
      "package.json": JSON.stringify({ name: "p", type: "module", exports: { ".": entry("all"), "./a": entry("a") } }),
      "all.d.ts": 'export * as a from "./a.js";',
      "all.js": 'export * as a from "./a.js";',
      "a.d.ts": 'export * from "./inner.js";',
      "a.js": values.map((name) => `export const ${name} = 1;`).join("\n"),
      "inner.d.ts": types,
    }),
  );
}

let released: string;
beforeAll(async () => void (released = await describePackage(TYPES)));

async function breaksAfter(from: string | RegExp, to: string): Promise<string[]> {
  expect(TYPES).toMatch(from);
  return exportBreaks(released, await describePackage(TYPES.replace(from, to)));
}

test.each([
  ["export type Page", "type Page", "p/a: Page is gone"],
  ["export declare const LIMIT", "declare const LIMIT", "p/a: LIMIT is gone"],
  ["minutes: number; ", "", "Options.onStep(cost).minutes is gone"],
  ["seed?: number; ", "", "Options.seed is gone"],
  ["; hint?: string", "", "Outcome.hint is gone"],
  ["; next?: string", "", "Page.next is gone"],
  ["seed?: number", "seed: number", "Options.seed was number | undefined, and is number"],
  ["seed?: number", "seed?: number; gap: number", "Options.gap is new and required"],
  ['"a" | "b"', '"a"', 'Options.order was "a" | "b", and is "a"'],
  ["name: string | number", "name: string", "solve(name) was string | number, and is string"],
  ["key: string | number", "key: string", "Index.find(key) was string | number, and is string"],
  ["size: number | null", "size: number", "new Index(size) was number | null, and is number"],
  [", options?: Options", "", "solve(options) is gone"],
  ["key: string | number", "key: string | number, from: number", "Index.find(from) is new and required"],
  ["Index): number", "Index): number | null", "count() was number, and is number | null"],
  ["Index): number", "Index): any", "count() was number, and is any"],
  ["Promise<Outcome>", "Outcome", expect.stringMatching(/^solve\(\) was Promise<Outcome>/)],
  ["find(", "private find(", "Index.find is gone"],
])("changing `%s` to `%s` is a break", async (from, to, fault) => {
  expect(await breaksAfter(from, to)).toContainEqual(fault);
});

test("a value that is declared but not built is gone", async () => {
  expect(exportBreaks(released, await describePackage(TYPES, VALUES.slice(1)))).toEqual(["p/a: LIMIT is gone"]);
});

test("a type that leads nowhere stops the check", async () => {
  await expect(breaksAfter("minutes: number", "minutes: Minutes")).rejects.toThrow("Cannot find name 'Minutes'");
});

test("optional fields, wider parameters, new exports and members, and aliases are no break", async () => {
  const types = TYPES.replaceAll("Cost", "Price")
    .replace("note?: string", "note?: string; unit?: string")
    .replace("seed?: number", "seed?: number; gap?: number")
    .replace("LIMIT = 5", "LIMIT = 6")
    .replace("name: string | number, options?: Options", "name: unknown, options?: Options, log?: boolean")
    .replace("class Index { private rows;", "class Lookup { private cells; #size; clear(): void;")
    .replace("export {};", "/** @deprecated */ export { Lookup as Index }; export type Extra = 1;")
    .replace("index: Index", "index: Lookup");
  expect(exportBreaks(released, await describePackage(types, [...VALUES, "Lookup"]))).toEqual([]);
});
