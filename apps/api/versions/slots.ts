import { describeOperationChange } from "#libs/coordination/history/index.ts";
import {
  classOf,
  compareVersions,
  type Difference,
  explainSlot,
  figuresByClass,
  listSlots,
  readAllocation,
  seesSlot,
  slotOf,
  timeOf,
} from "#libs/coordination/versions/index.ts";
import type { Request } from "#libs/db/index.ts";
import {
  arrayPage,
  type Context,
  type Feature,
  listingPage,
  localId,
  required,
  tryLocalId,
} from "../platform/index.ts";
import { accessFor, periodOf } from "../periods/loaders.ts";
import { requestById, requestOfSlot } from "../requests/loaders.ts";
import { revisionById, versionByNumber } from "./loaders.ts";
import type { SlotModel } from "./models.ts";

function changesOf(
  periodId: string,
  { before, after, pairs }: Difference,
): (Record<"before" | "after", SlotModel | null> & { requestChange: string | null })[] {
  return pairs.map((pair) => ({
    before: pair.before ? { periodId, allocation: before, slot: pair.before } : null,
    after: pair.after ? { periodId, allocation: after, slot: pair.after } : null,
    requestChange:
      (pair.before && pair.after && describeOperationChange(pair.before.request, pair.after.request)) || null,
  }));
}

async function visibleSlot(context: Context, versionId: string, request: Request): Promise<SlotModel | null> {
  const [access, allocation] = await Promise.all([accessFor(context, request), readAllocation(context, versionId)]);
  const slot = slotOf(allocation, request);
  return slot && seesSlot(access, slot) ? { periodId: request.periodId, allocation, slot } : null;
}

export const slotsFeature: Feature = {
  resolvers: {
    Version: {
      async slots(version, args, context) {
        const [access, allocation] = await Promise.all([
          accessFor(context, version),
          readAllocation(context, version.id),
        ]);
        const slots = listSlots(allocation, access, args);
        return listingPage(args, {
          count: async () => slots.length,
          rows: async (skip, take) =>
            slots.slice(skip, skip + take).map((slot) => ({ periodId: version.periodId, allocation, slot })),
        });
      },
      async figuresByClass(version, _args, context) {
        const [access, { slots }] = await Promise.all([
          accessFor(context, version),
          readAllocation(context, version.id),
        ]);
        return figuresByClass(slots.filter((slot) => seesSlot(access, slot)));
      },
      async slot(version, args, context) {
        const request = await requestById(context, tryLocalId("SlotRequest", args.requestId));
        return request?.periodId === version.periodId ? visibleSlot(context, version.id, request) : null;
      },
      async changesFrom(version, args, context) {
        const otherId = localId("Version", args.versionId, "versionId");
        return arrayPage(
          args,
          changesOf(version.periodId, await compareVersions(context, version, otherId, args.filter)),
        );
      },
    },
    SlotRequest: {
      async slot(request, { version }, context) {
        const versionId =
          version == null
            ? (await periodOf(context, request)).publishedVersionId
            : (await versionByNumber(context, request.periodId, version))?.id;
        return versionId ? visibleSlot(context, versionId, request) : null;
      },
    },
    Slot: {
      request: ({ slot }, _args, context) => requestOfSlot(context, slot),
      terms: ({ slot }, _args, context) => required(revisionById(context, String(slot.revisionId))),
      priorityClass: ({ slot }) => classOf(slot),
      status: ({ slot }) => (slot.shiftMinutes === null ? "rejected" : "allocated"),
      time: ({ slot }) => timeOf(slot),
      shiftMinutes: ({ slot }) => slot.shiftMinutes,
      pinned: ({ slot }) => slot.pinned,
      explanation: async (model, _args, context) =>
        explainSlot(model.allocation, model.slot, await accessFor(context, model)),
    },
    EditEffect: { changes: ({ periodId, difference }) => changesOf(periodId, difference) },
  },
};
