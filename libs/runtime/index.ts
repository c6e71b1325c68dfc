export * from "./package-root.ts";
export * from "./threads.ts";
