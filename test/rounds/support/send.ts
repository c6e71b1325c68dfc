import { readFileSync } from "node:fs";
import { join } from "node:path";
import { buildSchema, getNamedType, type GraphQLField, isUnionType } from "graphql";
import { PACKAGE_ROOT } from "#libs/runtime/index.ts";
import type { Client } from "#test/support/index.ts";

export type Arguments = Record<string, unknown>;

export const schema = buildSchema(readFileSync(join(PACKAGE_ROOT, "schema.graphql"), "utf8"));

/** Every query, mutation and subscription, by name. */
export const ROOT_FIELDS = new Map<string, { operation: string; field: GraphQLField<unknown, unknown> }>(
  [schema.getQueryType()!, schema.getMutationType()!, schema.getSubscriptionType()!].flatMap((type) =>
    Object.values(type.getFields()).map(
      (field) => [field.name, { operation: type.name.toLowerCase(), field }] as const,
    ),
  ),
);

const REFUSALS: Record<string, string> = {
  InvalidInput: "code message problems { field message suggestions }",
  NotAllowed: "code message problems { field message suggestions }",
  Conflict: "code message problems { field message suggestions } currentRevision",
  RuleBroken: "code message faults { rule message references }",
  InputsChanged: "code message changeCount changes { kind message }",
};

/** The document for one root field, with `args` as variables. A mutation's `selection` is of its success. */
export function documentFor(name: string, args: Arguments, selection: string): string {
  const { operation, field } = ROOT_FIELDS.get(name)!;
  const given = field.args.filter((argument) => argument.name in args);
  const listed = (parts: string[]) => (parts.length > 0 ? `(${parts.join(", ")})` : "");
  const type = getNamedType(field.type);
  const body = isUnionType(type)
    ? type.getTypes().map((member) => `... on ${member.name} { ${REFUSALS[member.name] ?? selection} }`)
    : [selection];
  const variables = listed(given.map((argument) => `$${argument.name}: ${argument.type}`));
  const passed = listed(given.map((argument) => `${argument.name}: $${argument.name}`));
  return `${operation} ${variables} { result: ${name}${passed} { ${body.join(" ")} } }`;
}

/** What the field answers, refusal or not. */
export async function send(client: Client, name: string, args: Arguments = {}, selection = "__typename") {
  return (await client.query(documentFor(name, args, selection), args)).result;
}

/** The same, but a refusal fails the test. */
export async function must(client: Client, name: string, args: Arguments = {}, selection = "__typename") {
  const result = await send(client, name, args, selection);
  if (result?.code && result.message) throw new Error(`${name} was refused: ${JSON.stringify(result)}`);
  return result;
}
