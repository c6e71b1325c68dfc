export { deadlinesOf, usageRulesOf } from "./settings.ts";
export { updateSeason } from "./update.ts";
