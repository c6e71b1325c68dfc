import { plural } from "#apps/web/ui/format.ts";

/** What decides a coordinator's next step. */
export interface PeriodProgress {
  readonly closed: boolean;
  readonly hasCapacity: boolean;
  readonly hasCapacityDraft: boolean;
  readonly hasScenarios: boolean;
  readonly hasScenarioDraft: boolean;
  readonly requestCount: number;
  readonly awaitingReview: number;
  readonly activeRunId: string | undefined;
  /** The newest version, if it is private. `outdated` if its inputs have changed since. */
  readonly unpublished: { readonly number: number; readonly outdated: boolean } | undefined;
  readonly published: boolean;
  /** Capacity or scenarios have been published since the version in force was made. */
  readonly newLimits: boolean;
  /** Counters and waitlisted requests. */
  readonly decisions: number;
  readonly openOffers: number;
}

export const STAGES = ["Capacity", "Requests", "Scenarios", "Solve", "Publish", "Answers"] as const;

interface Way {
  readonly label: string;
  /** A page of the period. */
  readonly page: string;
}

interface Step {
  readonly stage: (typeof STAGES)[number] | null;
  readonly title: string;
  readonly detail: string;
  /** The first is the one to take. */
  readonly ways: readonly Way[];
}

const SOLVE_ANYWAY: Way = { label: "Solve without", page: "solve" };

function beforeFirstSolve({ awaitingReview, hasScenarios, hasScenarioDraft, requestCount }: PeriodProgress): Step {
  if (awaitingReview > 0) {
    return {
      stage: "Requests",
      title: `Review ${plural(awaitingReview, "priority claim")}`,
      detail: "A historic or new-entrant claim counts once you confirm it, in solves with Priority classes turned on.",
      ways: [{ label: "Review claims", page: "decisions?list=classes" }, SOLVE_ANYWAY],
    };
  }
  if (!hasScenarios) {
    return {
      stage: "Scenarios",
      title: hasScenarioDraft ? "Publish the scenario draft" : "Describe bad weather",
      detail: "Scenarios say how weather may cut capacity, so that a solve can leave room where it matters.",
      ways: [{ label: "Open scenarios", page: "scenarios" }, SOLVE_ANYWAY],
    };
  }
  return {
    stage: "Solve",
    title: "Solve the period",
    detail: `Capacity, scenarios and ${plural(requestCount, "request")} are ready. The result stays private until you publish it.`,
    ways: [{ label: "Set up a solve", page: "solve" }],
  };
}

function afterPublication({ newLimits, decisions, openOffers }: PeriodProgress): Step {
  const replan = { label: "Replan", page: "solve" };
  if (newLimits) {
    const detail = "Capacity or scenarios have changed since the version in force was made.";
    return { stage: "Solve", title: "Replan under the new limits", detail, ways: [replan] };
  }
  if (decisions > 0) {
    return {
      stage: "Answers",
      title: `Decide on ${plural(decisions, "waiting request")}`,
      detail: "Airlines have countered or asked for new times. Grant what fits now, or replan to make room.",
      ways: [{ label: "Open decisions", page: "decisions" }, replan],
    };
  }
  if (openOffers > 0) {
    return {
      stage: "Answers",
      title: `Wait for answers to ${plural(openOffers, "offer")}`,
      detail: "Nothing waits for you. Answers and counters show here as they come.",
      ways: [{ label: "See the offers", page: "offers" }],
    };
  }
  const detail = "Every offer is answered. Close the period once no more changes are expected.";
  return { stage: null, title: "Nothing is waiting", detail, ways: [{ label: "Open settings", page: "settings" }] };
}

export function nextStep(standing: PeriodProgress): Step {
  const { unpublished } = standing;
  if (standing.closed) {
    const detail = "Its versions and history stay readable. You can reopen it under Settings.";
    return {
      stage: null,
      title: "The period is closed",
      detail,
      ways: [{ label: "See the versions", page: "versions" }],
    };
  }
  if (!standing.hasCapacity) {
    return {
      stage: "Capacity",
      title: standing.hasCapacityDraft ? "Publish the capacity draft" : "Declare capacity",
      detail: "Say how many movements each airport takes. Airlines then see where there is room, and you can solve.",
      ways: [{ label: "Open capacity", page: "capacity" }],
    };
  }
  if (standing.requestCount === 0 && !standing.published) {
    return {
      stage: "Requests",
      title: "Collect requests",
      detail: "Airlines submit through their own sign-in. You can also import a schedule on their behalf.",
      ways: [{ label: "Import a schedule", page: "import" }],
    };
  }
  if (standing.activeRunId) {
    const ways = [{ label: "Watch it", page: `runs/${standing.activeRunId}` }];
    return { stage: "Solve", title: "The solver is at work", detail: "It goes on whether or not you watch.", ways };
  }
  if (unpublished) {
    const open = { label: `Open version ${unpublished.number}`, page: `versions/${unpublished.number}` };
    if (!unpublished.outdated) {
      const detail = "Airlines cannot see it yet. Publishing turns each moved slot into an offer.";
      return { stage: "Publish", title: `Review and publish version ${unpublished.number}`, detail, ways: [open] };
    }
    if (!standing.published) {
      const detail = `The inputs have changed since version ${unpublished.number} was made, so it cannot be published.`;
      return { stage: "Solve", title: "Solve again", detail, ways: [{ label: "Set up a solve", page: "solve" }, open] };
    }
  }
  return standing.published ? afterPublication(standing) : beforeFirstSolve(standing);
}
