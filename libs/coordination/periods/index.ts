export {
  addAirports,
  canCreatePeriods,
  createAirport,
  DIRECTORY_LOCK,
  knownZones,
  listAirports,
  updateAirport,
} from "./airports.ts";
export * from "./import-case.ts";
export { createPeriod, listPeriods, updatePeriod } from "./periods.ts";
