import { readFileSync } from "node:fs";
import { join } from "node:path";
import { buildSchema, getNamedType, type GraphQLField, isUnionType } from "graphql";
import { PACKAGE_ROOT } from "#libs/runtime/index.ts";
import type { Client } from "./client.ts";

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

export const PROBLEM = "{ file row column field message option suggestions }";

const REFUSALS: Record<string, string> = {
  InvalidInput: `problems ${PROBLEM}`,
  NotAllowed: `problems ${PROBLEM}`,
  Conflict: `problems ${PROBLEM} currentRevision`,
  RuleBroken: "faults { rule message references }",
  InputsChanged: "changeCount changes { kind message }",
};

/** The document for one root field, with `args` as variables. A mutation's `selection` is of its success. */
export function documentFor(name: string, args: Arguments, selection: string): string {
  const { operation, field } = ROOT_FIELDS.get(name)!;
  const given = Object.keys(args).map((key) => {
    const argument = field.args.find((one) => one.name === key);
    if (!argument) throw new Error(`${name} takes no ${key}.`);
    return argument;
  });
  const listed = (parts: string[]) => (parts.length > 0 ? `(${parts.join(", ")})` : "");
  const type = getNamedType(field.type);
  const body = isUnionType(type)
    ? type
        .getTypes()
        .map(
          ({ name }) =>
            `... on ${name} { ${name in REFUSALS ? `__typename code message ${REFUSALS[name]}` : selection} }`,
        )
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

export function fieldsAtFault(refusal: { problems: { field: string }[] }): string[] {
  return refusal.problems.map(({ field }) => field);
}

/** A file as the API takes it. */
export function upload(name: string, content: string | Uint8Array) {
  return { name, content: Buffer.from(content).toString("base64") };
}
