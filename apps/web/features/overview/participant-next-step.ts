import type { RequestStatus } from "#apps/web/generated/graphql.ts";
import { countWith, type StatusCounts } from "#apps/web/shell/status-counts.ts";
import { counted } from "#libs/domain/index.ts";
import type { NextStep, PageLink } from "./next-step.ts";

interface AirlineProgress {
  readonly closed: boolean;
  readonly published: boolean;
  readonly counts: StatusCounts;
  readonly openOffers: number;
}

function requestsWith(label: string, ...statuses: RequestStatus[]): PageLink[] {
  return [{ label, page: `requests${statuses.length > 0 ? `?statuses=${statuses.join(",")}` : ""}` }];
}

/** What an airline should do next, or what it waits for. */
export function airlineNextStep({ closed, published, counts, openOffers }: AirlineProgress): NextStep {
  const count = (...statuses: RequestStatus[]): number => countWith(counts, ...statuses);
  if (closed) {
    const detail = "Nothing changes any more. Your slots and their history stay readable.";
    return { title: "The period is closed", detail, links: requestsWith("See your slots") };
  }
  if (openOffers > 0) {
    return {
      title: `Answer ${counted(openOffers, "offer")}`,
      detail: "These requests did not get their time. See why, then accept the offered one, counter or decline.",
      links: [{ label: "Open the offers", page: "offers" }],
    };
  }
  if (counts.every((each) => each.count === 0 || each.status === "WITHDRAWN")) {
    return {
      title: "Ask for your slots",
      detail: "Bring a spreadsheet, an SSIM file or an SCR message, or enter flights one by one.",
      links: [{ label: "Import a schedule", page: "import" }],
    };
  }
  if (!published) {
    return {
      title: `${counted(count("PENDING"), "request")} submitted`,
      detail: "The coordinator allocates all airlines together. Until then you can change them freely.",
      links: requestsWith("See your requests"),
    };
  }
  if (count("REJECTED") > 0) {
    return {
      title: `${counted(count("REJECTED"), "request")} without a slot`,
      detail: "Each shows what is in its way, and the nearest times that are free.",
      links: requestsWith("Find other times", "REJECTED"),
    };
  }
  const waiting: RequestStatus[] = ["PENDING", "COUNTERED", "WAITLISTED"];
  if (count(...waiting) > 0) {
    return {
      title: `The coordinator has ${counted(count(...waiting), "request")} to decide`,
      detail: "Nothing waits for you. Your inbox tells you of each decision.",
      links: requestsWith("See what waits", ...waiting),
    };
  }
  const detail = "No offer is open, and no request waits.";
  return { title: "Your slots are settled", detail, links: requestsWith("See your slots") };
}

export function airportNextStep(published: boolean): NextStep {
  if (!published) {
    const detail = "The slots at your airports appear once the coordinator has published an allocation.";
    return { title: "Nothing is published yet", detail, links: [{ label: "See the capacity", page: "capacity" }] };
  }
  const detail = "See each day's load against your limits, or list and download the slots at your airports.";
  return { title: "An allocation is in force", detail, links: [{ label: "See the load", page: "demand" }] };
}
