import type { AmendmentInput, RequestDetailsFragment } from "#apps/web/generated/graphql.ts";
import { historicTimeOf, type SharedValues, toCode, toDetails, toSeries } from "./values.ts";

type AmendValues = SharedValues & Record<"flight" | "otherAirport" | "time" | "historicTime", string>;

export function amendValuesOf(request: RequestDetailsFragment): AmendValues {
  const { flight, time, firstDate, lastDate, days, priorityClass, requestedOrHistoricOnly } = request;
  return {
    flight,
    time,
    otherAirport: request.otherAirport ?? "",
    historicTime: request.historicTime ?? "",
    dates: { firstDate, lastDate, days, everyWeeks: String(request.everyWeeks) },
    details: {
      aircraftType: request.aircraftType ?? "",
      aircraftSize: request.aircraftSize ?? "",
      seats: request.seats ?? "",
      passengers: request.passengers ?? "",
      terminal: request.terminal ?? "",
      market: request.market ?? "",
      noisePoints: request.noisePoints ?? "",
      serviceType: request.serviceType ?? "",
      maxEarlierMinutes: request.maxEarlierMinutes ?? "",
      maxLaterMinutes: request.maxLaterMinutes ?? "",
      priorityClass,
      requestedOrHistoricOnly,
      timesMayDiffer: request.timesMayDiffer,
      yearRound: request.yearRound,
    },
  };
}

function differences<Values extends object>(before: Values, after: Values): Partial<Values> {
  const differs = ([name, value]: [string, unknown]): boolean =>
    JSON.stringify(value) !== JSON.stringify(before[name as keyof Values]);
  return Object.fromEntries(Object.entries(after).filter(differs)) as Partial<Values>;
}

/** Only what was changed, with null for what was cleared. */
export function amendmentOf(before: AmendValues, after: AmendValues): Omit<AmendmentInput, "id" | "expectedRevision"> {
  const [old, next] = [before, after].map((values) => ({
    flight: values.flight,
    time: values.time,
    otherAirport: toCode(values.otherAirport) || null,
    historicTime: historicTimeOf(values, values.historicTime),
    dates: toSeries(values.dates),
  }));
  return { ...differences(old, next), details: differences(toDetails(before), toDetails(after)) };
}
