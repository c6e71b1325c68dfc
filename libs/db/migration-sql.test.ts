import { splitStatements, stepsOf } from "./migration-sql.ts";

const texts = (sql: string) => splitStatements(sql).map(({ text }) => text);

test.each([
  "SELECT 'a; COMMIT; it''s -- no comment'",
  String.raw`SELECT E'a\'; COMMIT; ''; \\'`,
  String.raw`SELECT name'\'`,
  'SELECT 1 AS "a""; COMMIT; /*"',
  "DO $$\nBEGIN\n  PERFORM 1;\nEND;\n$$",
  "SELECT $é1$ $$; COMMIT; $a$ ' $é1$",
  "SELECT a$b$, $1, $2",
  "CREATE RULE r AS ON INSERT TO t DO (NOTIFY a; NOTIFY b)",
  "CREATE FUNCTION f() RETURNS int BEGIN ATOMIC SELECT CASE WHEN true THEN 1 END; SELECT 2; END",
  'SELECT republic.a, "publicId", \'the public. \' FROM "Publication"',
])("%s is one statement, and is left as it is", (text) => {
  expect(stepsOf(`${text};\nCOMMIT;\n${text}`).body.map(({ text }) => text)).toEqual([text, text]);
});

test("comments hide semicolons and quotes, and lines are counted through them", () => {
  expect(splitStatements("-- it's; here\n/* a; /* b;\n */ ' */ SELECT/**/1;;\n\nSELECT '\n';SELECT 3 -- end")).toEqual([
    { line: 3, text: "SELECT 1" },
    { line: 5, text: "SELECT '\n'" },
    { line: 6, text: "SELECT 3" },
  ]);
});

test("names lose their schema", () => {
  expect(texts('DROP TYPE "public"."Old", public.older')).toEqual(['DROP TYPE "Old", older']);
});

test("enum values are added first, and BEGIN and COMMIT go", () => {
  const sql = `begin; CREATE TYPE "Other" AS ENUM ('Kind'); COMMIT WORK;
    ALTER TYPE "Kind" ADD VALUE 'a'; alter type size add value if not exists 'b' BEFORE 'c'; END`;
  expect(stepsOf(sql)).toEqual({
    enumAdditions: [
      { line: 2, text: `ALTER TYPE "Kind" ADD VALUE IF NOT EXISTS 'a'` },
      { line: 2, text: "ALTER TYPE size ADD VALUE IF NOT EXISTS 'b' BEFORE 'c'" },
    ],
    body: [{ line: 1, text: `CREATE TYPE "Other" AS ENUM ('Kind')` }],
  });
});

test.each([
  ["ROLLBACK", "control its transaction"],
  ["COMMIT AND CHAIN", "control its transaction"],
  ["PREPARE TRANSACTION 'x'", "control its transaction"],
  ["SET search_path TO public", "choose a schema"],
  ['DO $$ BEGIN DELETE FROM public."Run"; END $$', "choose a schema"],
  [`ALTER TYPE kind RENAME VALUE 'a' TO 'b'; ALTER TYPE "kind" ADD VALUE 'a'`, "in the next migration"],
  ["/* /* */ DROP TABLE a", "never closed"],
])("%s is refused", (sql, reason) => {
  expect(() => stepsOf(sql)).toThrow(reason);
});
