export { datesOf, dayOfMinute, type SeriesUsage, type UsageDate } from "./assess.ts";
export { askJustification, decideJustifications, listJustifications } from "./justifications.ts";
export { loadRecords } from "./load.ts";
export {
  dateOfFinding,
  type FlightFilter,
  listFindings,
  listReports,
  listUsage,
  reportedAirports,
  type ReportHeader,
} from "./queries.ts";
export { returnDates } from "./returns.ts";
export { clearFlown, type FlownUpload, uploadFlown } from "./uploads.ts";
export { warnWhereChanged } from "./warn.ts";
