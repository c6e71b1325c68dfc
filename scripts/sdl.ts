// Merges the features' schema files into schema.graphql, spelling out what they leave implied.
import { readdirSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import {
  buildASTSchema,
  type DefinitionNode,
  type FieldDefinitionNode,
  isTypeDefinitionNode,
  Kind,
  parse,
  printSchema,
} from "graphql";
import { PACKAGE_ROOT } from "#libs/runtime/index.ts";

const API_DIR = join(PACKAGE_ROOT, "apps/api");

const [PAGED_FIELD] = fieldsOf(
  parse(`type Paged {
    field(
      "How many rows to return, at most 1,000."
      first: Int = 50
      "Start after the row with this cursor."
      after: String
      "Leave out this many rows first, to jump into a long list."
      skip: Int
    ): ID
  }`).definitions[0],
);

function fieldsOf(definition: DefinitionNode): readonly FieldDefinitionNode[] {
  const isObject = definition.kind === Kind.OBJECT_TYPE_DEFINITION || definition.kind === Kind.OBJECT_TYPE_EXTENSION;
  return (isObject || definition.kind === Kind.INTERFACE_TYPE_DEFINITION ? definition.fields : null) ?? [];
}

/** The type whose pages a field returns, if it is a connection. */
function pagedType({ type }: FieldDefinitionNode): string | undefined {
  const named = type.kind === Kind.NON_NULL_TYPE ? type.type : type;
  return named.kind === Kind.NAMED_TYPE ? /^(\w+)Connection$/.exec(named.name.value)?.[1] : undefined;
}

function connectionTypes(name: string): string {
  return `
    "A page of a list of ${name}."
    type ${name}Connection {
      "The rows, with their cursors."
      edges: [${name}Edge!]!
      "The rows."
      nodes: [${name}!]!
      "Where the page lies."
      pageInfo: PageInfo!
      "How many rows the whole list has."
      totalCount: Int!
    }
    "One row of a ${name}Connection."
    type ${name}Edge {
      "Pass it as \`after\` to go on from here."
      cursor: String!
      "The row."
      node: ${name}!
    }`;
}

/** Adds the fields of a type's interfaces, and paging arguments to its connections. */
function expand(definition: DefinitionNode, all: readonly DefinitionNode[]): DefinitionNode {
  if (definition.kind !== Kind.OBJECT_TYPE_DEFINITION && definition.kind !== Kind.OBJECT_TYPE_EXTENSION) {
    return definition;
  }
  const inherited = (definition.interfaces ?? []).flatMap(({ name }) =>
    all.filter((other) => other.kind === Kind.INTERFACE_TYPE_DEFINITION && other.name.value === name.value),
  );
  const fields = [...inherited, definition]
    .flatMap(fieldsOf)
    .map((field) =>
      pagedType(field) ? { ...field, arguments: [field, PAGED_FIELD].flatMap((part) => part.arguments ?? []) } : field,
    );
  return { ...definition, fields };
}

/** Types, and the fields that features add to one, go by name, so that a move between features changes nothing. */
function ordered(definitions: readonly DefinitionNode[]): DefinitionNode[] {
  const named = definitions.flatMap((node): [string, DefinitionNode][] =>
    node.kind === Kind.OBJECT_TYPE_EXTENSION
      ? fieldsOf(node).map((field) => [field.name.value, { ...node, fields: [field] }])
      : [[isTypeDefinitionNode(node) ? node.name.value : "", node]],
  );
  return named.sort(([a], [b]) => a.localeCompare(b, "en")).map(([, node]) => node);
}

const written = readdirSync(API_DIR, { recursive: true, encoding: "utf8" })
  .filter((file) => file.endsWith(".graphql"))
  .sort()
  .flatMap((file) => parse(readFileSync(join(API_DIR, file), "utf8")).definitions);
const paged = new Set(written.flatMap(fieldsOf).flatMap((field) => pagedType(field) ?? []));
const connections = parse([...paged].map(connectionTypes).join("\n")).definitions;
const definitions = ordered([...written.map((definition) => expand(definition, written)), ...connections]);
writeFileSync(
  join(PACKAGE_ROOT, "schema.graphql"),
  `${printSchema(buildASTSchema({ kind: Kind.DOCUMENT, definitions }))}\n`,
);
