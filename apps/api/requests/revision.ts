import { readsAirline } from "#libs/coordination/platform/index.ts";
import { withoutWishes } from "#libs/coordination/requests/index.ts";
import type { RequestRevision } from "#libs/db/index.ts";
import { operatingDays, type SlotRequest } from "#libs/domain/index.ts";
import type { RequestRevisionResolvers } from "../generated/types.ts";
import type { Context } from "../platform/index.ts";
import { accessFor } from "../periods/loaders.ts";

function requestIn(revision: RequestRevision): SlotRequest {
  return revision.request as unknown as SlotRequest;
}

function field<Name extends keyof SlotRequest>(name: Name): (revision: RequestRevision) => SlotRequest[Name] {
  return (revision) => requestIn(revision)[name];
}

async function readsAll(context: Context, revision: RequestRevision): Promise<boolean> {
  return readsAirline(await accessFor(context, revision), requestIn(revision).airline);
}

/** An airport reaches a revision through a published slot, and reads no wish in it. */
async function visibleIn(context: Context, revision: RequestRevision): Promise<SlotRequest> {
  return (await readsAll(context, revision)) ? requestIn(revision) : withoutWishes(requestIn(revision));
}

/** A revision holds its values as the solver's JSON. */
export const revisionFields: RequestRevisionResolvers = {
  reference: field("id"),
  airline: field("airline"),
  flight: field("flight"),
  airport: field("airport"),
  kind: field("kind"),
  otherAirport: field("otherAirport"),
  time: field("timeMinutes"),
  firstDate: field("firstDate"),
  lastDate: field("lastDate"),
  days: field("days"),
  everyWeeks: (revision) => requestIn(revision).everyWeeks ?? 1,
  dateCount: (revision) => operatingDays(requestIn(revision)).length,
  maxEarlierMinutes: async (revision, _args, context) => (await visibleIn(context, revision)).maxEarlierMinutes,
  maxLaterMinutes: async (revision, _args, context) => (await visibleIn(context, revision)).maxLaterMinutes,
  seats: field("seats"),
  aircraftType: field("aircraftType"),
  serviceType: field("serviceType"),
  passengers: field("passengers"),
  terminal: field("terminal"),
  market: field("market"),
  aircraftSize: field("aircraftSize"),
  noisePoints: field("noisePoints"),
  priorityClass: async (revision, _args, context) =>
    (await readsAll(context, revision)) ? revision.claimed : (requestIn(revision).priorityClass ?? "other"),
  priorityConfirmed: (revision) => requestIn(revision).priorityClass !== undefined,
  historicTime: async (revision, _args, context) => (await visibleIn(context, revision)).historicTimeMinutes,
  requestedOrHistoricOnly: async (revision, _args, context) =>
    (await visibleIn(context, revision)).requestedOrHistoricOnly ?? false,
  timesMayDiffer: async (revision, _args, context) => (await visibleIn(context, revision)).timesMayDiffer ?? false,
  yearRound: async (revision, _args, context) => (await visibleIn(context, revision)).yearRound ?? false,
  authorName: async (revision, _args, context) =>
    (await readsAll(context, revision)) ? revision.authorName : requestIn(revision).airline,
};
