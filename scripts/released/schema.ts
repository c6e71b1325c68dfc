import { readFileSync } from "node:fs";
import { join } from "node:path";
import {
  buildSchema,
  DangerousChangeType,
  findBreakingChanges,
  findDangerousChanges,
  parse,
  print,
  visit,
} from "graphql";

/** A package's GraphQL schema, without its descriptions. */
export function describeSchema(packageDir: string): string {
  const document = parse(readFileSync(join(packageDir, "schema.graphql"), "utf8"));
  return `${print(visit(document, { StringValue: (_node, key) => (key === "description" ? null : undefined) }))}\n`;
}

/** What a client of the `released` GraphQL schema would find broken in the `current` one. */
export function schemaBreaks(released: string, current: string): string[] {
  const schemas = [buildSchema(released), buildSchema(current)] as const;
  const newDefaults = findDangerousChanges(...schemas).filter(
    ({ type }) => type === DangerousChangeType.ARG_DEFAULT_VALUE_CHANGE,
  );
  return [...findBreakingChanges(...schemas), ...newDefaults].map(({ description }) => description);
}
