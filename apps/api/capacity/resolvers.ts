import {
  capacityBreach,
  capacityDrafts,
  declarationWarnings,
  isHardRunway,
  previewBreach,
  previewWarnings,
  readableLimits,
  readableTables,
  readDeclarationFile,
  requestedLoad,
} from "#libs/coordination/capacity/index.ts";
import { readPeriod } from "#libs/coordination/platform/index.ts";
import type { DeclaredLimit, Measure } from "#libs/domain/index.ts";
import { type Feature, localPeriodId, namedFile, readOptions } from "../platform/index.ts";
import { draftResolvers } from "../drafts/resolvers.ts";
import { accessFor } from "../periods/loaders.ts";

const drafts = draftResolvers(capacityDrafts);

/** A default is not stored. */
export const measureFields = {
  counts: (measure: Measure) => measure.counts ?? "movements",
  enforce: (measure: Measure) => measure.enforce ?? "hard",
  terminals: (measure: Measure) => measure.terminals ?? [],
  markets: (measure: Measure) => measure.markets ?? [],
  serviceTypes: (measure: Measure) => measure.serviceTypes ?? [],
  aircraftSizes: (measure: Measure) => measure.aircraftSizes ?? [],
  airlines: (measure: Measure) => measure.airlines ?? [],
};

const entryFields = {
  ...measureFields,
  everyWeeks: (entry: DeclaredLimit) => entry.everyWeeks ?? 1,
  localTime: (entry: DeclaredLimit) => entry.localTime ?? false,
  from: (entry: DeclaredLimit) => entry.fromMinutes,
};

export const capacityFeature: Feature = {
  nodes: { CapacityDeclaration: drafts.node },
  resolvers: {
    CapacityLimit: { from: (row) => row.fromMinutes, to: (row) => row.toMinutes },
    DeclaredWindows: { ...entryFields, to: (row) => row.toMinutes },
    DeclaredBand: { ...entryFields, until: (band) => band.untilMinutes },
    DeclaredQuota: { ...entryFields, until: (quota) => quota.untilMinutes },
    CapacityDeclaration: {
      limits: async (header, args, context) =>
        (await drafts.content(header, args, context)).capacities.filter(isHardRunway),
      declared: async (header, args, context) =>
        readableLimits(await accessFor(context, header), await drafts.content(header, args, context)),
      traitTables: async (header, args, context) =>
        readableTables(await accessFor(context, header), (await drafts.content(header, args, context)).traitTables),
      async warnings(header, args, context) {
        const { period } = await readPeriod(context, header.periodId);
        return declarationWarnings(context, period, await drafts.content(header, args, context));
      },
    },
    ProposedCapacity: { limits: (proposal) => proposal.capacities },
    Period: {
      capacity: drafts.latest,
      capacityDraft: drafts.draft,
      capacityHistory: drafts.history,
      capacityWarnings: (period, { declared }, context) => previewWarnings(context, period, declared),
      requestedLoad: (period, { limit, date }, context) => requestedLoad(context, period, limit, date),
      capacityBreach: (period, form, context) =>
        form.limits || form.declared || form.traitTables
          ? previewBreach(context, period, form)
          : capacityBreach(context, period),
    },
    Mutation: {
      saveCapacityDraft: drafts.save,
      publishCapacity: drafts.publish,
      discardCapacityDraft: drafts.discard,
      readCapacityFile: drafts.readFile,
      readDeclarationFile: (_root, { periodId, file, options }, context) =>
        readDeclarationFile(context, localPeriodId(periodId), namedFile(file), readOptions(options)),
    },
  },
};
