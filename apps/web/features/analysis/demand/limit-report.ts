// An airport's limits beside the runway's, by the tab that draws them.
import type { AirportLimitsQuery } from "#apps/web/generated/graphql.ts";
import { graphql } from "#apps/web/generated/index.ts";

graphql(`
  fragment LimitPeak on LimitWindow {
    date
    start
    load
    limit
  }
`);

export const AIRPORT_LIMITS = graphql(`
  query AirportLimits($id: ID!, $airport: String!, $version: Int) {
    period(id: $id) {
      limitReport(airport: $airport, version: $version) {
        curves {
          key
          title
          windowMinutes
          measure {
            counts
            unit
            isRunway
          }
          requestedPeak: peak(asRequested: true) {
            ...LimitPeak
          }
          peak {
            ...LimitPeak
          }
        }
        quotas {
          name
          per
          measure {
            unit
            enforce
          }
          sums {
            firstDate
            lastDate
            requested
            allocated
            limit
          }
        }
      }
    }
  }
`);

type Report = NonNullable<AirportLimitsQuery["period"]>["limitReport"];
export type LimitCurve = Report["curves"][number];
export type QuotaUse = Report["quotas"][number];

interface LimitTab {
  readonly value: "runway" | "terminals" | "stands" | "quotas";
  readonly label: string;
  /** The keys of its limits. Runway limits have names of their own in the address. */
  readonly keys: readonly string[];
}

/** The runway, and each other kind of limit that the airport has. */
export function tabsOf({ curves, quotas }: Report): LimitTab[] {
  const stands = curves.filter(({ measure }) => measure.counts === "STANDS");
  const flow = curves.filter((curve) => !curve.measure.isRunway && !stands.includes(curve));
  const countsPeople = flow.every(({ measure }) => measure.counts === "PASSENGERS" || measure.counts === "SEATS");
  const others: LimitTab[] = [
    {
      value: "terminals",
      label: countsPeople ? "Terminals" : "Terminals and others",
      keys: flow.map(({ key }) => key),
    },
    { value: "stands", label: "Stands", keys: stands.map(({ key }) => key) },
    { value: "quotas", label: "Quotas", keys: quotas.map(({ name }) => name) },
  ];
  return [{ value: "runway", label: "Runway", keys: [] }, ...others.filter(({ keys }) => keys.length > 0)];
}

/** `Departing passengers in 60 min`, `Aircraft on the ground` */
export function countedInWords({ measure: { counts, unit }, windowMinutes }: LimitCurve): string {
  if (counts === "STANDS") return "Aircraft on the ground";
  return `${unit[0].toUpperCase()}${unit.slice(1)} in ${windowMinutes} min`;
}

/** Whose times and which version a view shows. */
export interface Shown {
  readonly airport: string;
  readonly version: number | undefined;
  /** The version, where lists and peaks follow its slots and not the requested times. */
  readonly basis: number | undefined;
}

export function basisInWords({ basis }: Shown): string {
  return basis ? `as allocated in version ${basis}` : "as requested";
}
