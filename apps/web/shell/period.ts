import { createContext, useContext } from "react";
import type { PeriodBasicsFragment } from "#apps/web/generated/graphql.ts";
import { graphql } from "#apps/web/generated/index.ts";
import type { Viewer } from "./viewer.tsx";

graphql(`
  fragment PeriodBasics on Period {
    id
    name
    season
    firstDate
    lastDate
    utcOffset
    submissionDeadline
    phase
    autoConfirm
    unansweredOffers
    simulated
    revision
    viewerCanReadDrafts
    viewerCanCoordinate
    viewerCanSubmit
    viewerDesignators
    coordinator {
      id
      name
    }
    airports {
      code
      name
      timeZone
    }
    timeZones {
      name
      offsets {
        from
        offsetMinutes
      }
    }
    publishedVersion {
      id
      number
    }
  }
`);

export type Role = "coordinator" | "airline" | "airport";

export interface Period extends PeriodBasicsFragment {
  /** The side from which the viewer sees it. */
  readonly role: Role;
  readonly airportCodes: readonly string[];
  /** It is open, and the viewer coordinates it. */
  readonly editable: boolean;
  /** The address of one of its pages. */
  path(page?: string): string;
}

export function periodPath(periodId: string, page?: string): string {
  return `/periods/${periodId}${page ? `/${page}` : ""}`;
}

export function periodForViewer(viewer: Viewer, period: PeriodBasicsFragment): Period {
  const forAirline = viewer.memberships.some(({ organisation }) => organisation.kind === "AIRLINE");
  const role = period.viewerCanReadDrafts ? "coordinator" : forAirline ? "airline" : "airport";
  const airportCodes = period.airports.map(({ code }) => code);
  const editable = period.viewerCanCoordinate && period.phase !== "CLOSED";
  return { ...period, role, airportCodes, editable, path: (page) => periodPath(period.id, page) };
}

/** The period in the address; null on the pages outside one. */
export const PeriodContext = createContext<Period | null>(null);

/** For the pages of a period. */
export function usePeriod(): Period {
  return useContext(PeriodContext)!;
}
