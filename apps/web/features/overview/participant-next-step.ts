import type { RequestStatus } from "#apps/web/generated/graphql.ts";
import { plural } from "#apps/web/ui/format.ts";

export interface AirlineStanding {
  readonly closed: boolean;
  readonly published: boolean;
  readonly counts: readonly { readonly status: RequestStatus; readonly count: number }[];
}

export interface Headline {
  readonly title: string;
  readonly detail: string;
  /** The page of the period on which to act. */
  readonly way: { readonly label: string; readonly page: string };
}

function requestsWith(label: string, ...statuses: RequestStatus[]): Headline["way"] {
  return { label, page: `requests${statuses.length > 0 ? `?statuses=${statuses.join(",")}` : ""}` };
}

/** What an airline should do next, or what it waits for. */
export function headline({ closed, published, counts }: AirlineStanding): Headline {
  const count = (...statuses: RequestStatus[]): number =>
    counts.reduce((sum, each) => sum + (statuses.includes(each.status) ? each.count : 0), 0);
  if (closed) {
    const detail = "Nothing changes any more. Your slots and their history stay readable.";
    return { title: "The period is closed", detail, way: requestsWith("See your slots") };
  }
  if (count("OFFERED") > 0) {
    return {
      title: `Answer ${plural(count("OFFERED"), "offer")}`,
      detail: "These requests did not get their time. See why, then accept the offered one, counter or decline.",
      way: { label: "Open the offers", page: "offers" },
    };
  }
  if (counts.every((each) => each.count === 0 || each.status === "WITHDRAWN")) {
    return {
      title: "Ask for your slots",
      detail: "Bring a spreadsheet, an SSIM file or an SCR message, or enter flights one by one.",
      way: { label: "Import a schedule", page: "import" },
    };
  }
  if (!published) {
    return {
      title: `${plural(count("PENDING"), "request")} submitted`,
      detail: "The coordinator allocates all airlines together. Until then you can change them freely.",
      way: requestsWith("See your requests"),
    };
  }
  if (count("REJECTED") > 0) {
    return {
      title: `${plural(count("REJECTED"), "request")} without a slot`,
      detail: "Each shows what is in its way, and the nearest times that are free.",
      way: requestsWith("Find other times", "REJECTED"),
    };
  }
  const waiting: RequestStatus[] = ["PENDING", "COUNTERED", "WAITLISTED"];
  if (count(...waiting) > 0) {
    return {
      title: `The coordinator has ${plural(count(...waiting), "request")} to decide`,
      detail: "Nothing waits for you. Your inbox tells you of each decision.",
      way: requestsWith("See what waits", ...waiting),
    };
  }
  const detail = "No offer is open, and no request waits.";
  return { title: "Your slots are settled", detail, way: requestsWith("See your slots") };
}
