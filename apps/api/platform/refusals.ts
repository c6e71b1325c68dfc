import {
  getNamedType,
  GraphQLError,
  type GraphQLFieldResolver,
  type GraphQLNamedType,
  type GraphQLSchema,
  isObjectType,
  isUnionType,
} from "graphql";
import { invalid, Refusal, type RefusalCode } from "#libs/coordination/platform/index.ts";

type Resolve = GraphQLFieldResolver<unknown, unknown>;

const REFUSAL_TYPES: Record<RefusalCode, string> = {
  invalid_input: "InvalidInput",
  limit_exceeded: "InvalidInput",
  unauthenticated: "NotAllowed",
  forbidden: "NotAllowed",
  not_found: "NotAllowed",
  revision_conflict: "Conflict",
  wrong_state: "Conflict",
  rule_broken: "RuleBroken",
  inputs_changed: "InputsChanged",
};

// PostgreSQL stores neither a NUL nor half of a surrogate pair.
const UNSTORABLE = /[\0\p{Surrogate}]/u;

function checkText(value: unknown, path: readonly string[]): void {
  if (typeof value === "string" && UNSTORABLE.test(value)) {
    throw invalid(path.join(".").replace(/^input\./, ""), "This text holds a character that cannot be stored.");
  }
  if (typeof value !== "object" || value === null || value instanceof Uint8Array) return;
  for (const [name, part] of Object.entries(value)) checkText(part, [...path, name]);
}

/** A mutation answers a refusal as a member of its union. Anywhere else it is an error with a code. */
function answer(error: unknown, type: GraphQLNamedType): object {
  if (!(error instanceof Refusal)) throw error;
  if (!isUnionType(type)) {
    const extensions = { code: error.code.toUpperCase(), problems: error.issues };
    throw new GraphQLError(error.message, { extensions });
  }
  const exact = type.getTypes().find(({ name }) => name === REFUSAL_TYPES[error.code]);
  return { ...error, message: error.message, problems: error.issues, __typename: exact?.name ?? "Conflict" };
}

function answering(resolve: Resolve, type: GraphQLNamedType): Resolve {
  return (source, args, context, info) => {
    try {
      checkText(args, []);
      const result = resolve(source, args, context, info);
      return result instanceof Promise ? result.catch((error: unknown) => answer(error, type)) : result;
    } catch (error) {
      return answer(error, type);
    }
  };
}

/** Lets resolvers return their success and throw their refusals. A union's first member is its success. */
export function answerRefusals(schema: GraphQLSchema): void {
  for (const type of Object.values(schema.getTypeMap())) {
    if (isUnionType(type)) type.resolveType = (value) => value.__typename ?? type.getTypes()[0].name;
    if (!isObjectType(type) || type.name.startsWith("__")) continue;
    for (const field of Object.values(type.getFields())) {
      if (field.resolve) field.resolve = answering(field.resolve, getNamedType(field.type));
      if (field.subscribe) field.subscribe = answering(field.subscribe, getNamedType(field.type));
    }
  }
}
