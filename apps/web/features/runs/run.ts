import type { RunStateFragment } from "#apps/web/generated/graphql.ts";
import { graphql } from "#apps/web/generated/index.ts";

graphql(`
  fragment RunSummary on Run {
    id
    kind
    status
    taus
    rules {
      rules
    }
    authorName
    createdAt
    finishedAt
    version {
      number
    }
  }
`);

graphql(`
  fragment RunState on Run {
    ...RunSummary
    targetGap
    timeLimitSeconds
    seed
    solverVersion
    failure
    viewerCanCancel
    weights {
      ...VersionWeights
    }
    rules {
      ...VersionRules
    }
    capacity {
      id
      number
    }
    scenarioSet {
      id
      number
    }
    progress {
      phase
      seconds
      objective
      lowerBound
      gap
      pointsDone
    }
    version {
      figures {
        ...VersionFigures
      }
      proof {
        ...VersionProof
      }
    }
    points {
      ...RunPoint
    }
  }
`);

graphql(`
  fragment RunOutcome on RunResult {
    ...Refused
    ... on Run {
      id
    }
  }
`);

export type Run = RunStateFragment;

export const isActive = ({ status }: Run): boolean => status === "QUEUED" || status === "RUNNING";
