import { readsAirline } from "#libs/coordination/platform/index.ts";
import type { RequestRevision } from "#libs/db/index.ts";
import { operatingDays, type SlotRequest } from "#libs/domain/index.ts";
import type { RequestRevisionResolvers } from "../generated/types.ts";
import { accessFor } from "../periods/loaders.ts";

function requestIn(revision: RequestRevision): SlotRequest {
  return revision.request as unknown as SlotRequest;
}

function field<Name extends keyof SlotRequest>(name: Name): (revision: RequestRevision) => SlotRequest[Name] {
  return (revision) => requestIn(revision)[name];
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
  maxEarlierMinutes: field("maxEarlierMinutes"),
  maxLaterMinutes: field("maxLaterMinutes"),
  seats: field("seats"),
  aircraftType: field("aircraftType"),
  serviceType: field("serviceType"),
  priorityClass: (revision) => revision.claimed,
  priorityConfirmed: (revision) => requestIn(revision).priorityClass !== undefined,
  historicTime: field("historicTimeMinutes"),
  requestedOrHistoricOnly: (revision) => requestIn(revision).requestedOrHistoricOnly ?? false,
  async authorName(revision, _args, context) {
    const { airline } = requestIn(revision);
    return readsAirline(await accessFor(context, revision), airline) ? revision.authorName : airline;
  },
};
