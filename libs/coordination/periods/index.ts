export {
  addAirports,
  canCreatePeriods,
  createAirport,
  DIRECTORY_LOCK,
  listAirports,
  requirePeriodCreator,
  storedAirportCodes,
  updateAirport,
} from "./airports.ts";
export { createPeriod, insertPeriod, listPeriods, type NewPeriod, updatePeriod } from "./periods.ts";
export { knownZones, type PeriodZone, zoneOf, zonesOfPeriod } from "./zones.ts";
