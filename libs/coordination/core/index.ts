export * from "./actor.ts";
export * from "./events.ts";
export * from "./listing.ts";
export * from "./locks.ts";
export * from "./policy.ts";
export * from "./records.ts";
export * from "./refusal.ts";
export type * from "./services.ts";
export * from "./transaction.ts";
