export {
  addAirports,
  canCreatePeriods,
  createAirport,
  lockAirports,
  lockDesignators,
  listAirports,
  requirePeriodCreator,
  storedAirportCodes,
  updateAirport,
} from "./airports.ts";
export { createPeriod, insertPeriod, listPeriods, type NewPeriod, updatePeriod } from "./periods.ts";
export { knownZones, type PeriodZone, zoneOf, zonesOfPeriod } from "./zones.ts";
