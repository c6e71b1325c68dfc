import type { Context } from "./context.ts";
import type { Resolvers } from "../generated/types.ts";

/** Null where the row does not exist or the viewer may not see it. */
type NodeLoader = (context: Context, uuid: string) => Promise<object | null>;

/** What a file of resolvers adds to the schema. */
export interface Feature {
  readonly resolvers: Resolvers;
  /** For each of its types that implements Node. */
  readonly nodes?: Readonly<Record<string, NodeLoader>>;
}
