import { accessTo, actsFor, canSubmit, requireActor } from "#libs/coordination/platform/index.ts";
import * as periods from "#libs/coordination/periods/index.ts";
import type { Airport, Period } from "#libs/db/index.ts";
import { findZone, zoneNames, zoneRulesVersion } from "#libs/formats/index.ts";
import {
  type Context,
  defineLoader,
  type Feature,
  listingPage,
  localId,
  optionalLocalId,
  required,
  tryLocalId,
} from "../platform/index.ts";
import { organisationById } from "../people/loaders.ts";
import { airportByCode, visiblePeriod } from "./loaders.ts";

const allDesignators = defineLoader(async ({ db }) => {
  const airlines = await db.prisma.airline.findMany({ orderBy: { designator: "asc" } });
  return () => airlines.map(({ designator }) => designator);
});

function airportsOf(context: Context, { airportCodes }: Period): Promise<Airport[]> {
  return Promise.all(airportCodes.map((code) => required(airportByCode(context, code))));
}

export const periodsFeature: Feature = {
  nodes: { Period: visiblePeriod },
  resolvers: {
    ZoneOffset: { from: ({ fromUtcMs }) => new Date(fromUtcMs) },
    Airport: {
      timeZone: (airport) => periods.zoneOf(airport),
      ownTimeZone: ({ timeZone }) => timeZone && (findZone(timeZone) ?? timeZone),
      coordinator: ({ coordinatorId }, _args, context) => organisationById(context, coordinatorId),
      viewerCanUpdate: ({ coordinatorId }, _args, { actor }) => actsFor(actor, coordinatorId),
    },
    Period: {
      utcOffset: (period) => period.utcOffsetMinutes,
      airports: (period, _args, context) => airportsOf(context, period),
      timeZones: async (period, _args, context) => periods.zonesOfPeriod(period, await airportsOf(context, period)),
      coordinator: ({ coordinatorId }, _args, context) => required(organisationById(context, coordinatorId)),
      viewerCanReadDrafts: (period, _args, { actor }) => accessTo(actor, period).readsDrafts,
      viewerCanCoordinate: (period, _args, { actor }) => accessTo(actor, period).coordinates,
      viewerCanSubmit: (period, _args, { actor }) => period.phase !== "closed" && canSubmit(accessTo(actor, period)),
      viewerDesignators(period, _args, context) {
        const access = accessTo(context.actor, period);
        return access.coordinates ? allDesignators(context, "") : access.actingDesignators;
      },
    },
    Query: {
      periods: (_root, args, context) => listingPage(args, periods.listPeriods(context, args)),
      period(_root, { id }, context) {
        requireActor(context);
        const uuid = tryLocalId("Period", id);
        return uuid ? visiblePeriod(context, uuid) : null;
      },
      airports: (_root, args, context) =>
        listingPage(
          args,
          periods.listAirports(context, {
            ...args,
            coordinatorId: optionalLocalId("Organisation", args.coordinatorId, "coordinatorId"),
          }),
        ),
      timeZoneRules: () => ({ version: zoneRulesVersion(), names: zoneNames() }),
    },
    Mutation: {
      createPeriod: (_root, { input, idempotencyKey }, context) => periods.createPeriod(context, input, idempotencyKey),
      updatePeriod: (_root, { input }, context) =>
        periods.updatePeriod(context, { ...input, id: localId("Period", input.id, "id") }),
      createAirport: (_root, { input, idempotencyKey }, context) =>
        periods.createAirport(
          context,
          { ...input, coordinatorId: optionalLocalId("Organisation", input.coordinatorId, "coordinatorId") },
          idempotencyKey,
        ),
      updateAirport: (_root, { input }, context) => periods.updateAirport(context, input),
    },
  },
};
