import type { ReactNode } from "react";
import { useLiveQuery } from "#apps/web/client/index.ts";
import { graphql } from "#apps/web/generated/index.ts";
import { ChoiceFilter, useUrlState } from "#apps/web/ui/index.ts";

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
  const periods = useLiveQuery(PERIOD_NAMES, {}, ["PERIOD"]).data?.periods.nodes ?? [];
  const chosen = useUrlState().get("period");
  // A link may name a period that is not listed, and the way back to all must still be a change.
  const unlisted =
    chosen && !periods.some(({ value }) => value === chosen) ? [{ value: chosen, label: "One period" }] : [];
  return <ChoiceFilter name="period" label="Period" all="All periods" options={[...periods, ...unlisted]} />;
}
