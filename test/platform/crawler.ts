import { unzipSync } from "fflate";
import {
  assertInterfaceType,
  getNamedType,
  type GraphQLField,
  type GraphQLNamedType,
  type GraphQLObjectType,
  isLeafType,
  isObjectType,
  isRequiredArgument,
  isUnionType,
} from "graphql";
import { type Client, schema } from "#test/support/index.ts";

type Field = GraphQLField<unknown, unknown>;

/** By `Type.field`, the argument lists to try, as GraphQL text. A field with required arguments must have some. */
export type Variants = Record<string, string[]>;

export const NODE_TYPES = schema.getPossibleTypes(assertInterfaceType(schema.getType("Node")));

function argumentLists(type: GraphQLObjectType, field: Field, variants: Variants): string[] {
  const given = variants[`${type.name}.${field.name}`];
  const needsSome = field.args.some(isRequiredArgument);
  if (needsSome && !given) throw new Error(`The crawl needs arguments for ${type.name}.${field.name}.`);
  return [...(needsSome ? [] : [""]), ...(given ?? []).map((list) => `(${list})`)];
}

/** All below a field, as far as the next nodes. Those are named by their ids, and get a visit of their own. */
function selectionBelow(field: Field, variants: Variants): string {
  return selectionOf(getNamedType(field.type), variants);
}

function selectionOf(type: GraphQLNamedType, variants: Variants): string {
  if (isLeafType(type)) return "";
  if (isUnionType(type))
    return `{ ${type
      .getTypes()
      .map((member) => `... on ${member} ${selectionOf(member, variants)}`)
      .join(" ")} }`;
  if (!isObjectType(type) || NODE_TYPES.includes(type)) return "{ nodeType: __typename id }";
  // A connection's edges hold the same rows as its nodes.
  const fields = Object.values(type.getFields()).filter(({ name }) => name !== "edges");
  return `{ ${fields.map((inner) => `${inner.name}${argumentLists(type, inner, variants)[0]} ${selectionBelow(inner, variants)}`).join(" ")} }`;
}

function textOfFile(base64: string): string {
  const bytes = Buffer.from(base64, "base64");
  const parts = bytes.subarray(0, 2).toString() === "PK" ? Object.values(unzipSync(new Uint8Array(bytes))) : [bytes];
  return parts.map((part) => Buffer.from(part).toString()).join("\n");
}

export interface Finding {
  /** What was asked. */
  readonly where: string;
  /** All of the answer, with its errors and the contents of its files. */
  readonly text: string;
}

/** Reads every field of Query and of every node that the client reaches, starting also from `seeds`. */
export async function crawl(client: Client, seeds: Map<string, string>, variants: Variants): Promise<Finding[]> {
  const findings: Finding[] = [];
  const nodes = new Map(seeds);

  async function ask(where: string, query: string) {
    const { status, data, errors } = await client.request(query);
    if (status !== 200 || errors?.some(({ extensions }) => extensions?.code === "INTERNAL_SERVER_ERROR")) {
      throw new Error(`${where}: ${JSON.stringify(errors)}`);
    }
    const text = JSON.stringify({ data, errors }, (key, value) => {
      if (value?.nodeType) nodes.set(value.id, value.nodeType);
      return key === "content" ? textOfFile(value) : value;
    });
    findings.push({ where, text });
    return { data, errors };
  }

  /** A refused field blanks its neighbours, so then each is asked alone. */
  async function visit(type: GraphQLObjectType, within: (selection: string) => string): Promise<void> {
    const selections = Object.values(type.getFields()).flatMap((field) =>
      argumentLists(type, field, variants).map((list) => ({
        name: `${type.name}.${field.name}${list}`,
        text: `${field.name}${list} ${selectionBelow(field, variants)}`,
        isPlain: list === "",
      })),
    );
    const plain = selections.filter(({ isPlain }) => isPlain);
    const { data, errors } = await ask(type.name, within(plain.map(({ text }) => text).join(" ")));
    if (data?.node === null && !errors) return;
    for (const { name, text } of errors ? selections : selections.filter(({ isPlain }) => !isPlain))
      await ask(name, within(text));
  }

  await visit(schema.getQueryType()!, (selection) => `{ ${selection} }`);
  for (const [id, name] of nodes) {
    const type = NODE_TYPES.find((one) => one.name === name)!;
    await visit(type, (selection) => `{ node(id: "${id}") { ... on ${name} { ${selection} } } }`);
  }
  return findings;
}
