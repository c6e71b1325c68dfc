import { schemaBreaks } from "./schema.ts";

test.each([
  ["an added field", "a(n: Int = 1): Int! b: Int", 0],
  ["a removed field", "b: Int", 1],
  ["a field that may now be null", "a(n: Int = 1): Int", 1],
  ["a new required argument", "a(n: Int = 1, m: Int!): Int!", 1],
  ["another default", "a(n: Int = 2): Int!", 1],
])("%s: `%s` has %i breaking changes", (_name, fields, count) => {
  expect(schemaBreaks("type Query { a(n: Int = 1): Int! }", `type Query { ${fields} }`)).toHaveLength(count);
});
