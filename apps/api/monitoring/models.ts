export type {
  FlownUpload as FlownUploadModel,
  ReportHeader as FlownReportModel,
  SeriesUsage as SeriesUsageModel,
  UsageDate as UsageDateModel,
} from "#libs/coordination/monitoring/index.ts";
export type { Justification as JustificationModel } from "#libs/db/index.ts";
export type { Finding as FindingModel, ReportedSpan as ReportedSpanModel } from "#libs/domain/index.ts";
