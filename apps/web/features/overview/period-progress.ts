import type { CoordinatorOverviewQuery } from "#apps/web/generated/graphql.ts";
import { graphql } from "#apps/web/generated/index.ts";
import { countWith } from "#apps/web/shell/status-counts.ts";
import type { PeriodProgress } from "./coordinator-next-step.ts";

export const COORDINATOR_OVERVIEW = graphql(`
  query CoordinatorOverview($id: ID!) {
    period(id: $id) {
      phase
      capacity {
        id
      }
      capacityDraft {
        id
      }
      scenarioSet {
        id
      }
      scenarioDraft {
        id
      }
      requestCounts {
        status
        count
      }
      ...OpenOfferCount
      awaitingReview: requests(filter: { awaitingReview: true }, first: 0) {
        totalCount
      }
      submissions {
        airline
        name
        requestCount
        lateCount
        lastChangeAt
      }
      runs(statuses: [QUEUED, RUNNING], first: 1) {
        nodes {
          id
        }
      }
      versions(first: 1) {
        nodes {
          number
          publishedAt
          publishPreview {
            changeCount
          }
        }
      }
      publishedVersion {
        number
        publishedAt
        capacity {
          id
        }
        scenarioSet {
          id
        }
      }
    }
  }
`);

export type Overview = NonNullable<CoordinatorOverviewQuery["period"]>;

export function progressOf(period: Overview): PeriodProgress {
  const newest = period.versions.nodes.at(0);
  const inForce = period.publishedVersion;
  return {
    closed: period.phase === "CLOSED",
    hasCapacity: period.capacity !== null,
    hasCapacityDraft: period.capacityDraft !== null,
    hasScenarios: period.scenarioSet !== null,
    hasScenarioDraft: period.scenarioDraft !== null,
    requestCount: period.submissions.reduce((sum, { requestCount }) => sum + requestCount, 0),
    awaitingReview: period.awaitingReview.totalCount,
    activeRunId: period.runs.nodes.at(0)?.id,
    unpublished:
      newest && !newest.publishedAt
        ? { number: newest.number, outdated: Boolean(newest.publishPreview?.changeCount) }
        : undefined,
    published: inForce !== null,
    newLimits:
      inForce !== null &&
      (inForce.capacity.id !== period.capacity?.id || inForce.scenarioSet?.id !== period.scenarioSet?.id),
    decisions: countWith(period.requestCounts, "COUNTERED", "WAITLISTED"),
    openOffers: period.openOffers.totalCount,
  };
}
