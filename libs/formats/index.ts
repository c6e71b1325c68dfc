export { explainedAllocationGrid, readAllocation, writeAllocation, type SlotReason } from "./case/allocation.ts";
export { readDeclaration, type DeclarationScope } from "./case/declaration-file.ts";
export { readDecisions } from "./case/decisions.ts";
export { loadCaseFolder, readCaseFiles, readCaseFolder, type Case } from "./case/read.ts";
export { readCapacities, readScenarios, type LimitScope } from "./case/limit-files.ts";
export { scenarioGrid } from "./case/limits.ts";
export { writeCaseFiles, writeCaseFolder } from "./case/write.ts";
export { FILE_LIMITS, loadFile } from "./input/bytes.ts";
export {
  describeIssue,
  FileError,
  type ColumnChoice,
  type FileIssue,
  type NamedFile,
  type Place,
  type ReadOptions,
} from "./input/issues.ts";
export type { OutputCell } from "./cells/cell-type.ts";
export { writeCsv, writeXlsx, type Grid, type NamedGrid } from "./table/write.ts";
export {
  airportTimeZone,
  canonicalAirport,
  codesOfAirport,
  countryOfAirport,
  directoryZone,
  findAirport,
  isCountry,
  type AirportFacts,
} from "./zones/airports.ts";
export { readWeather, type Weather } from "./weather/read.ts";
export { airportSpelling } from "./airport-spelling.ts";
export { airportClocks, unknownZone, zoneInForce, type Clock, type KnownZones } from "./zones/clock.ts";
export { layOutCapacity, type ClockedPeriod } from "./zones/declared-limits.ts";
export {
  findZone,
  keepSameTime,
  zoneNames,
  zoneOffsets,
  zoneRulesVersion,
  zonesAbbreviated,
  type ZoneOffset,
} from "./zones/rules.ts";
export { expandFile, type DatedMovement, type Expansion } from "./schedule/expand.ts";
export { SCHEDULE_FIELDS, type ScheduleField } from "./schedule/fields.ts";
export { previewColumns, type ColumnPreview, type PreviewedColumn } from "./schedule/preview-columns.ts";
export type { ColumnReason } from "./table/header.ts";
export { IGNORED_COLUMN } from "./table/mapping.ts";
export { readFlown, type FlownFile } from "./flown/read.ts";
export { readSlotListing, type SlotListing } from "./schedule/listing.ts";
export type { Leg } from "./legs/leg.ts";
export { readSchedule, type Schedule, type ScheduleFormat } from "./schedule/read.ts";
export type { ScheduleLink, ScheduleRequest, ScheduleScope } from "./schedule/types.ts";
export { atTimeOfDay, divideSeries, foldDays, sharesDate } from "./series.ts";
export { legsOfRequests } from "./legs/from-requests.ts";
export { minimumGroundMinutes } from "./legs/leg.ts";
export { formatDayMonth, formatHhmm } from "./ssim/fields.ts";
export { readSlotMessages, type MessageFile } from "./ssim/message/read.ts";
export { linesOfRequests, requestsOfLine, type LineRequests, type ListedRequest } from "./ssim/message/requests.ts";
export { linesOnDates } from "./ssim/message/query.ts";
export { QUERY_TYPES } from "./ssim/message/types.ts";
export type { FileSlotLine, FileSlotMessage, SlotLine, SlotMessage, SlotQuery } from "./ssim/message/types.ts";
export { messagesBySeason, writeSlotMessages } from "./ssim/message/write.ts";
export { writeSsimSchedule } from "./ssim/schedule/write.ts";
export { templateGrid, type TemplateKind } from "./templates.ts";
export { flightNumberOf } from "./cells/flight.ts";
