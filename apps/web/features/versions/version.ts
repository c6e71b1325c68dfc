import type { VersionPageQuery } from "#apps/web/generated/graphql.ts";
import { graphql } from "#apps/web/generated/index.ts";

graphql(`
  fragment VersionFigures on Figures {
    objective
    discrepancy
    rejection
    displacement
    duration
    replanCost
    worstCaseConflicts
    requestCount
    rejected
    moved
  }
`);

graphql(`
  fragment VersionProof on Proof {
    status
    stalled
    lowerBound
    gap
    seconds
    fairnessMet
    fairnessCost
  }
`);

graphql(`
  fragment VersionWeights on Weights {
    tau
    rejectionCost
    durationCost
  }
`);

graphql(`
  fragment VersionRules on SolveRules {
    pinCount
    moveCost
    rules
    maxGroundTimeGrowthMinutes
    priorityOrder
    maxShiftMinutes
    fairnessFactor
  }
`);

graphql(`
  fragment VersionSummary on Version {
    id
    number
    origin
    note
    authorName
    createdAt
    publishedAt
    inForce
    rules {
      ...VersionRules
    }
    weights {
      ...VersionWeights
    }
    figures {
      ...VersionFigures
    }
  }
`);

graphql(`
  fragment VersionOutcome on VersionResult {
    ...Refused
    ... on Version {
      number
    }
  }
`);

export const VERSION = graphql(`
  query VersionPage($id: ID!, $number: Int!) {
    period(id: $id) {
      latest: versions(first: 1) {
        nodes {
          number
        }
      }
      version(number: $number) {
        ...VersionSummary
        gain
        viewerCanEdit
        viewerCanPublish
        baseline {
          number
        }
        parent {
          number
        }
        run {
          id
        }
        capacity {
          id
          number
        }
        scenarioSet {
          id
          number
        }
        figuresByClass {
          ...ClassCounts
        }
        proof {
          ...VersionProof
        }
      }
    }
  }
`);

export type Version = NonNullable<NonNullable<VersionPageQuery["period"]>["version"]>;
