import {
  capacityBreach,
  capacityDrafts,
  declarationWarnings,
  declaredIn,
  isHardRunway,
  previewBreach,
  readDeclarationFile,
} from "#libs/coordination/capacity/index.ts";
import { readPeriod } from "#libs/coordination/platform/index.ts";
import type { DeclaredBand, DeclaredWindows } from "#libs/domain/index.ts";
import { type Feature, localPeriodId, namedFile, readOptions } from "../platform/index.ts";
import { draftResolvers } from "../drafts/resolvers.ts";

const drafts = draftResolvers(capacityDrafts);

type Entry = DeclaredWindows | DeclaredBand;

/** A default is not stored. */
const entryFields = {
  counts: (entry: Entry) => entry.counts ?? "movements",
  enforce: (entry: Entry) => entry.enforce ?? "hard",
  terminals: (entry: Entry) => entry.terminals ?? [],
  markets: (entry: Entry) => entry.markets ?? [],
  serviceTypes: (entry: Entry) => entry.serviceTypes ?? [],
  aircraftSizes: (entry: Entry) => entry.aircraftSizes ?? [],
  airlines: (entry: Entry) => entry.airlines ?? [],
  everyWeeks: (entry: Entry) => entry.everyWeeks ?? 1,
  localTime: (entry: Entry) => entry.localTime ?? false,
  from: (entry: Entry) => entry.fromMinutes,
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
      declared: async (header, args, context) => declaredIn(await drafts.content(header, args, context)),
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
      capacityBreach: (period, form, context) =>
        form.limits || form.declared ? previewBreach(context, period, form) : capacityBreach(context, period),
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
