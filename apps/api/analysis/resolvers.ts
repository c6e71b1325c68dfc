import {
  baselineAmong,
  costliestLimits,
  departureSpread,
  figuresByAirline,
  figuresByAirport,
  gainAgainst,
  listConflicts,
  listRequestsInWindow,
  loadCurves,
  loadDemand,
  loadHeatMap,
  readClassicVersions,
  replayVersion,
  requestedCongestion,
  versionCongestion,
} from "#libs/coordination/analysis/index.ts";
import { airportAmong } from "#libs/coordination/platform/index.ts";
import { movedTime, type SlotExplanation, type VersionRow } from "#libs/coordination/versions/index.ts";
import type { Period } from "#libs/db/index.ts";
import { type Context, type Feature, listingPage, listLoader, localId } from "../platform/index.ts";
import { accessFor, periodOf } from "../periods/loaders.ts";
import { requestById } from "../requests/loaders.ts";
import { weatherInput } from "../scenarios/inputs.ts";
import { forCoordinator } from "../versions/loaders.ts";

const classicVersionsOf = listLoader(
  ({ db }, periodIds) => readClassicVersions(db.prisma, periodIds),
  (version) => version.periodId,
);

function baselineOf(context: Context, version: VersionRow): Promise<VersionRow | null> {
  return forCoordinator(context, version, async () =>
    baselineAmong(await classicVersionsOf(context, version.periodId), version),
  );
}

/** The arguments, with their airport under the code that it has in the period. */
function inPeriod<Args extends { readonly airport?: string | null }>({ airportCodes }: Period, args: Args): Args {
  return args.airport == null ? args : { ...args, airport: airportAmong(airportCodes, args.airport) };
}

function dayOffsetOf({ nearest, requestedMinutes }: SlotExplanation, side: "earlier" | "later"): number | undefined {
  const time = nearest()?.[side];
  return time ? movedTime({ timeMinutes: requestedMinutes }, time.shiftMinutes).dayOffset : undefined;
}

export const analysisFeature: Feature = {
  resolvers: {
    WindowLoad: { start: ({ startMinutes }) => startMinutes },
    LimitPrice: { start: ({ startMinutes }) => startMinutes },
    GroupFigures: { requestCount: ({ requests }) => requests, peakShare: ({ peakRequestShare }) => peakRequestShare },
    Explanation: {
      linkedRequest: ({ linkedRequestId: id }, _args, context) => requestById(context, id),
      nearestEarlier: (explanation) => explanation.nearest()?.earlier?.timeMinutes,
      nearestLater: (explanation) => explanation.nearest()?.later?.timeMinutes,
      nearestEarlierDayOffset: (explanation) => dayOffsetOf(explanation, "earlier"),
      nearestLaterDayOffset: (explanation) => dayOffsetOf(explanation, "later"),
    },
    InstantCheck: {
      nearestEarlierDayOffset: (check) => check.nearest().earlier.at(0)?.dayOffset,
      nearestLaterDayOffset: (check) => check.nearest().later.at(0)?.dayOffset,
    },
    Period: {
      load: (period, args, context) => loadCurves(context, period, inPeriod(period, args)),
      demand: (period, args, context) => loadDemand(context, period, inPeriod(period, args)),
      heatMap: (period, args, context) => loadHeatMap(context, period, inPeriod(period, args)),
      async requestsInWindow(period, args, context) {
        const window = { ...inPeriod(period, args.window), startMinutes: args.window.start };
        return listingPage(args, await listRequestsInWindow(context, period, window, args.version));
      },
      conflicts: async (period, args, context) =>
        listingPage(args, await listConflicts(context, period, inPeriod(period, args))),
      requestedCongestion: (period, _args, context) => requestedCongestion(context, period),
    },
    Version: {
      congestion: (version, { asRequested }, context) => versionCongestion(context, version, asRequested),
      async departureSpread(version, args, context) {
        const period = await periodOf(context, version);
        return departureSpread(context, period, version, inPeriod(period, args));
      },
      baseline: (version, _args, context) => baselineOf(context, version),
      async gain(version, _args, context) {
        const baseline = await baselineOf(context, version);
        return baseline && gainAgainst(baseline, version);
      },
      airlineFigures: async (version, _args, context) =>
        figuresByAirline(context, version, await accessFor(context, version)),
      airportFigures: async (version, _args, context) =>
        figuresByAirport(context, version, await accessFor(context, version)),
      costliestLimits: async (version, { first }, context) =>
        costliestLimits(context, version, await accessFor(context, version), first),
    },
    Mutation: {
      replayVersion: (_root, { input }, context) =>
        replayVersion(context, {
          ...input,
          versionId: localId("Version", input.versionId, "versionId"),
          weather: input.weather && weatherInput(input.weather),
        }),
    },
  },
};
