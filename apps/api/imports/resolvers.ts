import * as imports from "#libs/coordination/imports/index.ts";
import { arrayPage, type Feature, localPeriodId, namedFile, readOptions } from "../platform/index.ts";
import type { ImportCaseInput, ImportScheduleInput } from "../generated/types.ts";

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
  resolvers: {
    ScheduleTable: { headerRow: ({ headerLine }) => headerLine },
    ScheduleImport: {
      added: counting("add"),
      changed: counting("change"),
      withdrawn: counting("withdraw"),
      changes: ({ changes }, { action, ...page }) =>
        arrayPage(page, action ? changes.filter((change) => change.action === action) : changes),
    },
    Mutation: {
      previewCase: (_root, { input }, context) => imports.previewCase(context, caseInput(input)),
      importCase: (_root, { input, idempotencyKey }, context) =>
        imports.importCase(context, caseInput(input), idempotencyKey),
      previewSchedule: (_root, { input }, context) => imports.previewSchedule(context, scheduleInput(input)),
      previewColumns: (_root, { input }, context) => imports.previewScheduleColumns(context, scheduleInput(input)),
      importSchedule: (_root, { input, fingerprint, idempotencyKey }, context) =>
        imports.importSchedule(context, scheduleInput(input), fingerprint, idempotencyKey),
    },
  },
};
