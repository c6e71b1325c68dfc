import type { ReactNode } from "react";
import { useLive } from "#apps/web/client/index.ts";
import { graphql } from "#apps/web/generated/index.ts";
import { ChoiceFilter } from "#apps/web/ui/index.ts";

const PERIOD_NAMES = graphql(`
  query PeriodNames {
    periods(first: 200) {
      nodes {
        value: id
        label: name
      }
    }
  }
`);

/** Read it with `url.get("period")`. */
export function PeriodFilter(): ReactNode {
  const periods = useLive(PERIOD_NAMES, {}, { topics: ["PERIOD"] }).data?.periods.nodes ?? [];
  return <ChoiceFilter name="period" label="Period" all="All periods" options={periods} />;
}
