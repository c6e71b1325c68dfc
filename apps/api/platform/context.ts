import type { Actor, Call, Services } from "#libs/coordination/platform/index.ts";

/** What every resolver gets. It is also the `Call` that use cases take. */
export interface Context extends Call {
  /** This operation's batches, by the loader that owns each. */
  readonly loaders: Map<object, unknown>;
}

export function createGraphqlContext(services: Services, actor: Actor | null): Context {
  return { ...services, actor, loaders: new Map() };
}
