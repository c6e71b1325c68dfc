export * from "./package-root.ts";
export * from "./threads.ts";
export * from "./free-port.ts";
export * from "./logger.ts";
export * from "./operator-error.ts";
export * from "./settings.ts";
