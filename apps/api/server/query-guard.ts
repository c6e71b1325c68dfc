import {
  type DocumentNode,
  type FieldNode,
  type FragmentDefinitionNode,
  getNamedType,
  getNullableType,
  GraphQLError,
  type GraphQLField,
  type GraphQLNamedType,
  type GraphQLSchema,
  isInterfaceType,
  isListType,
  isObjectType,
  Kind,
  type OperationDefinitionNode,
  parse,
  type SelectionNode,
  type SelectionSetNode,
  valueFromASTUntyped,
} from "graphql";
import { LRUCache } from "lru-cache";
import { LIMITS } from "./limits.ts";

interface Size {
  readonly depth: number;
  readonly aliases: number;
  /** About how many values the answer can hold. */
  readonly cost: number;
}

export type Variables = Readonly<Record<string, unknown>>;
type Field = GraphQLField<unknown, unknown>;

const NOTHING: Size = { depth: 0, aliases: 0, cost: 0 };
const ASSUMED_LIST_LENGTH = 5;
const ASSUMED_PAGE_SIZE = 50;
const MAX_KEPT_CHARACTERS = 500_000;

const documents = new LRUCache<string, DocumentNode>({
  maxSize: MAX_KEPT_CHARACTERS,
  sizeCalculation: (_document, query) => query.length + 100,
  memoMethod: (query) => parse(query, { maxTokens: LIMITS.tokens, noLocation: true }),
});

/** Clients repeat a few texts, so each is parsed once. It throws for one that is malformed or too long. */
export function documentOf(query: string): DocumentNode {
  return documents.memo(query);
}

export function limitError(limit: keyof typeof LIMITS, message: string): GraphQLError {
  return new GraphQLError(message, { extensions: { code: "LIMIT_EXCEEDED", limit, maximum: LIMITS[limit] } });
}

/** Measures one operation. It runs before validation, so it must bear unknown names and fragment cycles. */
class Measure {
  private readonly fragmentSizes = new Map<string, Size>();

  constructor(
    private readonly schema: GraphQLSchema,
    private readonly fragments: ReadonlyMap<string, FragmentDefinitionNode>,
    private readonly variables: Variables,
  ) {}

  selections(set: SelectionSetNode | undefined, parent: GraphQLNamedType | null | undefined): Size {
    return (set?.selections ?? [])
      .map((node) => this.selection(node, parent))
      .reduce(
        (a, b) => ({ depth: Math.max(a.depth, b.depth), aliases: a.aliases + b.aliases, cost: a.cost + b.cost }),
        NOTHING,
      );
  }

  private selection(node: SelectionNode, parent: GraphQLNamedType | null | undefined): Size {
    if (node.kind === Kind.FIELD) return this.field(node, parent);
    if (node.kind === Kind.FRAGMENT_SPREAD) return this.fragment(node.name.value);
    return this.selections(
      node.selectionSet,
      node.typeCondition ? this.schema.getType(node.typeCondition.name.value) : parent,
    );
  }

  private fragment(name: string): Size {
    const definition = this.fragments.get(name);
    if (definition && !this.fragmentSizes.has(name)) {
      this.fragmentSizes.set(name, NOTHING);
      const type = this.schema.getType(definition.typeCondition.name.value);
      this.fragmentSizes.set(name, this.selections(definition.selectionSet, type));
    }
    return this.fragmentSizes.get(name) ?? NOTHING;
  }

  private field(node: FieldNode, parent: GraphQLNamedType | null | undefined): Size {
    const name = node.name.value;
    const field = isObjectType(parent) || isInterfaceType(parent) ? parent.getFields()[name] : undefined;
    const inner = this.selections(node.selectionSet, field && getNamedType(field.type));
    // Tools nest `ofType` ten deep, and graphql-js has a rule of its own for introspection's depth.
    const depth = name === "ofType" ? inner.depth : inner.depth + 1;
    const repeats = field ? this.repeats(node, field, parent) : 1;
    return { depth, aliases: inner.aliases + (node.alias ? 1 : 0), cost: 1 + repeats * inner.cost };
  }

  private repeats(node: FieldNode, field: Field, parent: GraphQLNamedType | null | undefined): number {
    const sizeArguments = field.args.filter(({ name }) => name === "first" || name === "last");
    if (sizeArguments.length === 0) {
      // A connection's lists are already counted in its page size.
      return isListType(getNullableType(field.type)) && !parent?.name.endsWith("Connection") ? ASSUMED_LIST_LENGTH : 1;
    }
    const sizes = sizeArguments.map(({ name, defaultValue }) => {
      const given = node.arguments?.find((argument) => argument.name.value === name);
      return (given && valueFromASTUntyped(given.value, this.variables)) ?? defaultValue;
    });
    const known = sizes.filter((size) => typeof size === "number");
    return known.length > 0 ? Math.max(1, ...known) : ASSUMED_PAGE_SIZE;
  }
}

function countSelections(set: SelectionSetNode | undefined): number {
  return (set?.selections ?? []).reduce(
    (sum, node) => sum + 1 + ("selectionSet" in node ? countSelections(node.selectionSet) : 0),
    0,
  );
}

export function withDefaults(operation: OperationDefinitionNode, variables: Variables): Variables {
  const defaults = (operation.variableDefinitions ?? []).flatMap(({ variable, defaultValue }) =>
    defaultValue ? [[variable.name.value, valueFromASTUntyped(defaultValue)]] : [],
  );
  return { ...Object.fromEntries(defaults), ...variables };
}

function checkDocument(
  schema: GraphQLSchema,
  { definitions }: DocumentNode,
  variables: Variables,
): GraphQLError | null {
  const operations = definitions.filter((node) => node.kind === Kind.OPERATION_DEFINITION);
  const fragments = definitions.filter((node) => node.kind === Kind.FRAGMENT_DEFINITION);
  // Validation compares fields pairwise, so their number is limited before it starts.
  const selections = [...operations, ...fragments].reduce((sum, node) => sum + countSelections(node.selectionSet), 0);
  if (selections > LIMITS.selections) {
    return limitError("selections", `The query selects ${selections} fields; the limit is ${LIMITS.selections}.`);
  }
  const fragmentsByName = new Map(fragments.map((node) => [node.name.value, node]));
  for (const operation of operations) {
    const measure = new Measure(schema, fragmentsByName, withDefaults(operation, variables));
    const { depth, aliases, cost } = measure.selections(
      operation.selectionSet,
      schema.getRootType(operation.operation),
    );
    if (depth > LIMITS.depth)
      return limitError("depth", `The query is ${depth} fields deep; the limit is ${LIMITS.depth}.`);
    if (aliases > LIMITS.aliases)
      return limitError("aliases", `The query has ${aliases} aliases; the limit is ${LIMITS.aliases}.`);
    if (cost > LIMITS.cost) {
      return limitError(
        "cost",
        `The query could return ${cost} values; the limit is ${LIMITS.cost}. Ask for smaller pages.`,
      );
    }
  }
  return null;
}

/**
 * The limit that a request breaks, if any, for HTTP and WebSocket alike. This is no validation rule, since those see
 * no variables and so no page sizes. A malformed request passes, to be reported in the usual way.
 */
export function checkQueryLimits(schema: GraphQLSchema, query: unknown, variables: unknown): GraphQLError | null {
  if (typeof query !== "string") return null;
  try {
    return checkDocument(schema, documentOf(query), typeof variables === "object" ? (variables as Variables) : {});
  } catch (error) {
    if (error instanceof RangeError)
      return limitError("depth", `The query is nested too deeply; the limit is ${LIMITS.depth}.`);
    if (!(error instanceof GraphQLError)) throw error;
    if (!error.message.includes(`${LIMITS.tokens} tokens`)) return null;
    return limitError("tokens", `The query has over ${LIMITS.tokens} tokens. Send large inputs as variables.`);
  }
}
