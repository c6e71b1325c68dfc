export { type NewEntrantCheck, newEntrantChecks } from "./new-entrants.ts";
export { regimeOf, updateRegime } from "./settings.ts";
