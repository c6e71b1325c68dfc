import { limitReport, listLimitBreaches } from "#libs/coordination/analysis/index.ts";
import { airportAmong } from "#libs/coordination/platform/index.ts";
import { isRunway } from "#libs/domain/index.ts";
import { describeWindow, limitKey, limitTitle, unitInWords, type WindowLoad } from "#libs/evaluation/index.ts";
import type { Feature } from "../platform/index.ts";
import { measureFields } from "../capacity/resolvers.ts";
import { visibleRequest } from "../requests/loaders.ts";

/** A client of `WindowLoad` takes every load for movements. */
function runwayOnly(windows: readonly WindowLoad[]): WindowLoad[] {
  return windows.filter(({ measure }) => !measure);
}

export const limitsFeature: Feature = {
  resolvers: {
    LimitMeasure: {
      ...measureFields,
      unit: unitInWords,
      isRunway: (measure) => !("per" in measure) && isRunway(measure),
    },
    LimitWindow: {
      title: limitTitle,
      limitKey,
      measure: ({ measure, airport, kind }) => ({ ...measure, airport, kind }),
      start: ({ startMinutes }) => startMinutes,
      summary: (window) => `${describeWindow(window)}.`,
    },
    LimitCurve: {
      key: ({ requested }) => requested.key,
      title: ({ requested: { measure } }) =>
        limitTitle({ ...measure, measure: isRunway(measure) ? undefined : measure }),
      measure: ({ requested }) => requested.measure,
      windowMinutes: ({ requested }) => requested.windowMinutes,
      points: (curve, { date }) => curve.points(date),
      stays: (curve, { date, asRequested }) => curve.stays(date, asRequested),
      peak: ({ requested, allocated = requested }, { asRequested }) =>
        (asRequested ? requested : allocated).fullestWindow(),
      dailyPeaks: ({ requested, allocated = requested }, { asRequested }) =>
        (asRequested ? requested : allocated).fullestWindows(),
    },
    QuotaUse: {
      name: ({ requested }) => requested.bands[0].name,
      measure: ({ requested }) => ({ ...requested.bands[0], kind: requested.sums[0].kind }),
      per: ({ requested }) => requested.bands[0].per,
      sums: ({ requested, allocated }) =>
        requested.sums.map(({ quota, load, limit }, at) => ({
          ...quota!,
          limit,
          requested: load,
          allocated: allocated?.sums[at].load,
        })),
    },
    GroundMovement: { request: ({ requestId }, _args, context) => visibleRequest(context, requestId) },
    LimitReport: {
      curves: (report, { key }) => report.curves(key ?? undefined),
      quotas: (report) => report.quotas(),
    },
    Explanation: { windows: ({ windows }) => runwayOnly(windows), limitWindows: ({ windows }) => windows },
    InstantCheck: { blockedBy: ({ blockedBy }) => runwayOnly(blockedBy), limitWindows: ({ blockedBy }) => blockedBy },
    Fault: { window: ({ window }) => (window?.measure ? null : window), limitWindow: ({ window }) => window },
    Period: {
      limitBreaches: (period, { version }, context) => listLimitBreaches(context, period, version),
      limitReport: (period, { airport, version }, context) =>
        limitReport(context, period, { airport: airportAmong(period.airportCodes, airport), version }),
    },
  },
};
