import { counted } from "#libs/domain/index.ts";
import type { NextStep, PageLink } from "./next-step.ts";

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

interface Step extends NextStep {
  readonly stage: (typeof STAGES)[number] | null;
}

const SOLVE_ANYWAY: PageLink = { label: "Solve without", page: "solve" };

function beforeFirstSolve({ awaitingReview, hasScenarios, hasScenarioDraft, requestCount }: PeriodProgress): Step {
  if (awaitingReview > 0) {
    return {
      stage: "Requests",
      title: `Review ${counted(awaitingReview, "priority claim")}`,
      detail: "A historic or new-entrant claim counts only once you confirm it.",
      links: [{ label: "Review claims", page: "decisions?list=classes" }, SOLVE_ANYWAY],
    };
  }
  if (!hasScenarios) {
    return {
      stage: "Scenarios",
      title: hasScenarioDraft ? "Publish the scenario draft" : "Describe bad weather",
      detail: "Scenarios say how weather may cut capacity, so that a solve can leave room where it matters.",
      links: [{ label: "Open scenarios", page: "scenarios" }, SOLVE_ANYWAY],
    };
  }
  return {
    stage: "Solve",
    title: "Solve the period",
    detail: `Capacity, scenarios and ${counted(requestCount, "request")} are ready. The result stays private until you publish it.`,
    links: [{ label: "Set up a solve", page: "solve" }],
  };
}

function afterPublication({ newLimits, decisions, openOffers }: PeriodProgress): Step {
  const replan = { label: "Replan", page: "solve" };
  if (newLimits) {
    const detail = "Capacity or scenarios have changed since the version in force was made.";
    return { stage: "Solve", title: "Replan under the new limits", detail, links: [replan] };
  }
  if (decisions > 0) {
    return {
      stage: "Answers",
      title: `Decide on ${counted(decisions, "waiting request")}`,
      detail: "Airlines have countered or asked for new times. Grant what fits now, or replan to make room.",
      links: [{ label: "Open decisions", page: "decisions" }, replan],
    };
  }
  if (openOffers > 0) {
    return {
      stage: "Answers",
      title: `Wait for answers to ${counted(openOffers, "offer")}`,
      detail: "Nothing waits for you. Answers and counters show here as they come.",
      links: [{ label: "See the offers", page: "offers" }],
    };
  }
  const detail = "Every offer is answered. Close the period once no more changes are expected.";
  return { stage: null, title: "Nothing is waiting", detail, links: [{ label: "Open settings", page: "settings" }] };
}

export function coordinatorNextStep(progress: PeriodProgress): Step {
  const { unpublished } = progress;
  if (progress.closed) {
    const detail = "Its versions and history stay readable. You can reopen it under Settings.";
    return {
      stage: null,
      title: "The period is closed",
      detail,
      links: [{ label: "See the versions", page: "versions" }],
    };
  }
  if (!progress.hasCapacity) {
    return {
      stage: "Capacity",
      title: progress.hasCapacityDraft ? "Publish the capacity draft" : "Declare capacity",
      detail: "Say how many movements each airport takes. Airlines then see where there is room, and you can solve.",
      links: [{ label: "Open capacity", page: "capacity" }],
    };
  }
  if (progress.requestCount === 0 && !progress.published) {
    return {
      stage: "Requests",
      title: "Collect requests",
      detail: "Airlines submit through their own sign-in. You can also import a schedule on their behalf.",
      links: [{ label: "Import a schedule", page: "import" }],
    };
  }
  if (progress.activeRunId) {
    const links = [{ label: "Watch it", page: `runs/${progress.activeRunId}` }];
    return { stage: "Solve", title: "The solver is at work", detail: "It goes on whether or not you watch.", links };
  }
  if (unpublished) {
    const open = { label: `Open version ${unpublished.number}`, page: `versions/${unpublished.number}` };
    if (!unpublished.outdated) {
      const detail = "Airlines cannot see it yet. Publishing turns each moved slot into an offer.";
      return { stage: "Publish", title: `Review and publish version ${unpublished.number}`, detail, links: [open] };
    }
    if (!progress.published) {
      const detail = `The inputs have changed since version ${unpublished.number} was made, so it cannot be published.`;
      return {
        stage: "Solve",
        title: "Solve again",
        detail,
        links: [{ label: "Set up a solve", page: "solve" }, open],
      };
    }
  }
  return progress.published ? afterPublication(progress) : beforeFirstSolve(progress);
}
