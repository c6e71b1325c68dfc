"use client";
import { useRouter } from "next/navigation";
import { type ReactNode, useEffect } from "react";
import { IMMUTABLE, useLiveQuery } from "#apps/web/client/index.ts";
import { graphql } from "#apps/web/generated/index.ts";
import { periodPath, useLastPeriodId } from "#apps/web/shell/index.ts";
import { Loaded, Loading } from "#apps/web/ui/index.ts";

const RECENT = graphql(`
  query PeriodsRecent {
    periods(first: 100) {
      nodes {
        id
      }
    }
  }
`);

/** Leads on to the period last used, or else the newest. */
export function StartPage(): ReactNode {
  const router = useRouter();
  const [lastId] = useLastPeriodId();
  const query = useLiveQuery(RECENT, {}, IMMUTABLE);
  const periods = query.data?.periods.nodes;
  useEffect(() => {
    const period = periods?.find(({ id }) => id === lastId) ?? periods?.at(0);
    if (periods) router.replace(period ? periodPath(period.id) : "/periods");
  }, [periods, lastId, router]);
  return <Loaded query={query}>{() => <Loading />}</Loaded>;
}
