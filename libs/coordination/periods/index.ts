export {
  addAirports,
  canCreatePeriods,
  createAirport,
  DIRECTORY_LOCK,
  knownZones,
  listAirports,
  requirePeriodCreator,
  updateAirport,
} from "./airports.ts";
export { createPeriod, insertPeriod, listPeriods, type NewPeriod, updatePeriod } from "./periods.ts";
