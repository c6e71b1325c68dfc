export type { Warning } from "./warning.ts";
export { periodWarnings, requestWarnings } from "./warnings.ts";
