export * from "./drafts.ts";
export * from "./windows.ts";
