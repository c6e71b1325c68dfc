import * as exchange from "#libs/coordination/exchange/index.ts";
import { arrayPage, type Feature, localId, namedFile, readOptions } from "../platform/index.ts";
import type { ImportScheduleInput } from "../generated/types.ts";

function scheduleInput({ periodId, files, withdrawMissing, options }: ImportScheduleInput): exchange.ScheduleInput {
  return {
    periodId: localId("Period", periodId, "periodId"),
    files: files.map(namedFile),
    withdrawMissing,
    options: readOptions(options),
  };
}

function counting(action: exchange.ImportChange["action"]): (outcome: exchange.ScheduleImport) => number {
  return ({ changes }) => changes.filter((change) => change.action === action).length;
}

export const exchangeFeature: Feature = {
  resolvers: {
    ScheduleImport: {
      added: counting("add"),
      changed: counting("change"),
      withdrawn: counting("withdraw"),
      changes: ({ changes }, { action, ...page }) =>
        arrayPage(page, action ? changes.filter((change) => change.action === action) : changes),
    },
    Version: { export: ({ id }, options, context) => exchange.exportVersion(context, id, options) },
    Period: { caseFiles: ({ id }, _args, context) => exchange.exportCase(context, id) },
    Query: { template: (_root, { kind, format }) => exchange.template(kind, format) },
    Mutation: {
      previewSchedule: (_root, { input }, context) => exchange.previewSchedule(context, scheduleInput(input)),
      importSchedule: (_root, { input, fingerprint, idempotencyKey }, context) =>
        exchange.importSchedule(context, scheduleInput(input), fingerprint, idempotencyKey),
      submitScr: (_root, { periodId, text, ...options }, context) =>
        exchange.submitScr(context, localId("Period", periodId, "periodId"), text, options),
      readCapacityFile: (_root, { periodId, file, options }, context) =>
        exchange.readCapacityFile(
          context,
          localId("Period", periodId, "periodId"),
          namedFile(file),
          readOptions(options),
        ),
      readScenarioFile: (_root, { periodId, file, options }, context) =>
        exchange.readScenarioFile(
          context,
          localId("Period", periodId, "periodId"),
          namedFile(file),
          readOptions(options),
        ),
    },
  },
};
