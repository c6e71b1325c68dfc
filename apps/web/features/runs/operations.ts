import { graphql } from "#apps/web/generated/index.ts";

graphql(`
  fragment RunSummary on Run {
    id
    kind
    status
    taus
    authorName
    createdAt
    startedAt
    finishedAt
    version {
      number
    }
  }
`);

graphql(`
  fragment RunPoint on SweepPoint {
    id
    tau
    isKnee
    gain
    figures {
      ...VersionFigures
    }
    proof {
      ...VersionProof
    }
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

export const RUN = graphql(`
  query RunNow($id: ID!) {
    run(id: $id) {
      ...RunState
    }
  }
`);

export const PROGRESS = graphql(`
  subscription RunProgressed($id: ID!) {
    runProgress(id: $id) {
      ...RunState
    }
  }
`);

export const RUNS = graphql(`
  query RunList($id: ID!, $statuses: [RunStatus!], $first: Int, $skip: Int) {
    period(id: $id) {
      runs(statuses: $statuses, first: $first, skip: $skip) {
        totalCount
        nodes {
          ...RunSummary
        }
      }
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

export const SOLVE = graphql(`
  mutation RunSolve($input: SolveInput!, $idempotencyKey: String) {
    solve(input: $input, idempotencyKey: $idempotencyKey) {
      ...RunOutcome
    }
  }
`);

export const SWEEP = graphql(`
  mutation RunSweep($input: SweepInput!, $idempotencyKey: String) {
    sweep(input: $input, idempotencyKey: $idempotencyKey) {
      ...RunOutcome
    }
  }
`);

export const REPEAT = graphql(`
  mutation RunRepeat($id: ID!, $idempotencyKey: String) {
    repeatRun(id: $id, idempotencyKey: $idempotencyKey) {
      ...RunOutcome
    }
  }
`);

export const CANCEL = graphql(`
  mutation RunCancel($id: ID!, $keepBest: Boolean!) {
    cancelRun(id: $id, keepBest: $keepBest) {
      ...RunOutcome
    }
  }
`);

export const ADOPT = graphql(`
  mutation RunAdoptPoint($id: ID!, $idempotencyKey: String) {
    adoptSweepPoint(id: $id, idempotencyKey: $idempotencyKey) {
      ...VersionOutcome
    }
  }
`);
