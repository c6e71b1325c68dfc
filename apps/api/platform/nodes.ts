import { assertInterfaceType, type GraphQLSchema } from "graphql";
import type { Context } from "./context.ts";
import type { Feature } from "./feature.ts";
import { globalId, parseGlobalId } from "./ids.ts";

/** Rows whose own id is a counter have a public one, so that ids say nothing of how much others do. */
interface Identified {
  readonly id: string;
  readonly publicId?: string;
}

/** Gives every Node type its global id, and `Query.node` the way back from one. */
export function resolveNodes(schema: GraphQLSchema, features: readonly Feature[]): void {
  const loaders = new Map(features.flatMap(({ nodes }) => Object.entries(nodes ?? {})));
  const typeNames = new WeakMap<object, string>();
  const node = assertInterfaceType(schema.getType("Node"));
  node.resolveType = (value: object) => typeNames.get(value);
  for (const type of schema.getPossibleTypes(node)) {
    type.getFields().id.resolve = (row: Identified) => globalId(type.name, row.publicId ?? row.id);
  }
  const field = schema.getQueryType()?.getFields().node;
  if (!field) throw new Error("The schema has no Query.node.");
  field.resolve = async (_root, { id }: { id: string }, context: Context) => {
    const parsed = context.actor && parseGlobalId(id);
    const found = parsed && (await loaders.get(parsed.type)?.(context, parsed.uuid));
    if (found) typeNames.set(found, parsed.type);
    return found;
  };
}
