export { allocationGrid, readAllocation, writeAllocation, type ExtraColumns } from "./case/allocation.ts";
export { loadCaseFolder, readCaseFiles, readCaseFolder, type Case } from "./case/read.ts";
export { readCapacities, readScenarios } from "./case/limits.ts";
export { scenarioGrid, writeCaseFiles, writeCaseFolder } from "./case/write.ts";
export { FILE_LIMITS, loadFile } from "./input/bytes.ts";
export {
  describeIssue,
  FileError,
  type FileIssue,
  type NamedFile,
  type Place,
  type ReadOptions,
} from "./input/issues.ts";
export type { OutputCell } from "./table/columns.ts";
export { writeCsv, writeXlsx, type Grid, type NamedGrid } from "./table/write.ts";
export { airportTimeZone, findAirport, type AirportFacts } from "./zones/airports.ts";
export { readWeather, type Weather } from "./weather/read.ts";
export type { KnownZones } from "./zones/clock.ts";
