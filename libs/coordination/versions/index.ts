export * from "./store/index.ts";
export { readVersion, seesSlot, visibleVersions } from "./visibility.ts";
