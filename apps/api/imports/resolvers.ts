import * as imports from "#libs/coordination/imports/index.ts";
import { arrayPage, type Feature, localPeriodId, namedFile, readOptions, tryLocalId } from "../platform/index.ts";
import type { ImportCaseInput, ImportScheduleInput } from "../generated/types.ts";
import { periodOf } from "../periods/loaders.ts";

function caseInput(input: ImportCaseInput): imports.CaseInput {
  return { ...input, files: input.files.map(namedFile), options: readOptions(input.options) };
}

function scheduleInput({ periodId, files, withdrawMissing, options }: ImportScheduleInput): imports.ScheduleInput {
  return {
    periodId: localPeriodId(periodId),
    files: files.map(namedFile),
    withdrawMissing,
    options: readOptions(options),
  };
}

function counting(action: imports.ImportChange["action"]): (outcome: imports.ScheduleImport) => number {
  return ({ changes }) => changes.filter((change) => change.action === action).length;
}

export const importsFeature: Feature = {
  nodes: { ImportJob: imports.findImportJob },
  resolvers: {
    ImportJob: { result: imports.resultOf },
    ImportSummary: { period: (summary, _args, context) => periodOf(context, summary) },
    ScheduleTable: { headerRow: ({ headerLine }) => headerLine },
    ScheduleImport: {
      added: counting("add"),
      changed: counting("change"),
      withdrawn: counting("withdraw"),
      changes: ({ changes }, { action, ...page }) =>
        arrayPage(page, action ? changes.filter((change) => change.action === action) : changes),
    },
    Query: {
      importJob(_root, { id }, context) {
        const jobId = tryLocalId("ImportJob", id);
        return jobId === null ? null : imports.findImportJob(context, jobId);
      },
    },
    Mutation: {
      previewCase: (_root, { input }, context) => imports.previewCase(context, caseInput(input)),
      importCase: async (_root, { input, idempotencyKey }, context) =>
        (await imports.importCase(context, caseInput(input), idempotencyKey)).period,
      startCaseImport: (_root, { input, idempotencyKey }, context) =>
        imports.startImportJob(context, { kind: "case", input: caseInput(input) }, idempotencyKey),
      startScheduleImport: (_root, { input, fingerprint, idempotencyKey }, context) =>
        imports.startImportJob(context, { kind: "schedule", input: scheduleInput(input), fingerprint }, idempotencyKey),
      previewSchedule: (_root, { input }, context) => imports.previewSchedule(context, scheduleInput(input)),
      previewColumns: (_root, { input }, context) => imports.previewScheduleColumns(context, scheduleInput(input)),
      importSchedule: (_root, { input, fingerprint, idempotencyKey }, context) =>
        imports.importSchedule(context, scheduleInput(input), fingerprint, idempotencyKey),
    },
  },
};
