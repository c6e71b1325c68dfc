export * from "./drafts.ts";
export * from "./mutations.ts";
export * from "./windows.ts";
