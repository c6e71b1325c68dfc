import { Linter } from "eslint";
import ts from "typescript-eslint";
import { folderWith } from "#test/support/files.ts";
import { noFolderCycles } from "./no-folder-cycles.js";

const CONFIG: Linter.Config = {
  files: ["**/*.ts"],
  languageOptions: { parser: ts.parser },
  plugins: { local: { rules: { noFolderCycles } } },
  rules: { "local/noFolderCycles": "error" },
};

function lint(files: Record<string, string>): string[] {
  const cwd = folderWith(files);
  return Object.entries(files).flatMap(([file, text]) =>
    new Linter({ cwd }).verify(text, CONFIG, `${cwd}/${file}`).map(({ line, message }) => `${file}:${line} ${message}`),
  );
}

test("two folders that import each other are both told, though no file is on a cycle", () => {
  expect(lint({ "libs/a/one.ts": '\nimport "../b/one.ts";', "libs/b/two.ts": 'import "#libs/a/two.ts";' })).toEqual([
    "libs/a/one.ts:2 libs/a and libs/b import each other: libs/b/two.ts imports libs/a/two.ts.",
    "libs/b/two.ts:1 libs/b and libs/a import each other: libs/a/one.ts imports libs/b/one.ts.",
  ]);
});

test.each([
  [
    "through a third",
    { "a/x.ts": 'import "../b/y.ts"', "b/x.ts": 'import "../c/y.ts"', "c/x.ts": 'import "../a/y.ts"' },
  ],
  ["deep down", { "p/q/a/r/x.ts": 'import "../../b/y.ts"', "p/q/b/x.ts": 'import "../a/s/y.ts"' }],
  ["of a folder and a loose file", { "p/x.ts": 'import "./a/y.ts"', "p/a/z.ts": 'import "../x.ts"' }],
  ["of two files", { "x.ts": 'import "./y.ts"', "y.ts": 'export * from "./x.ts"' }],
  ["of types", { "x.ts": 'import type { Y } from "./y.ts"', "y.ts": 'export type Y = import("./x.ts").X' }],
  ["of late imports", { "x.ts": 'await import("./y.ts")', "y.ts": 'export type { X } from "./x.ts"' }],
])("a cycle %s is found at each of its imports", (_name, files) => {
  expect(lint(files).map((line) => line.split(":")[0])).toEqual(Object.keys(files));
});

test("imports that go one way pass, whatever tests and comments import", () => {
  const files = {
    "a/x.ts": 'import "../b/x.ts"; import "../c/x.ts"; import "./y.ts"; import "a";',
    "b/x.ts": 'import "../c/x.ts";',
    "c/x.ts": '// import "../a/x.ts";',
    "c/x.test.ts": 'import "../a/x.ts";',
  };
  expect(lint(files)).toEqual([]);
});
