import { useLiveQuery } from "#apps/web/client/index.ts";
import { graphql } from "#apps/web/generated/index.ts";
import { usePeriod } from "./period.ts";

const AIRLINES = graphql(`
  query VersionAirlines($id: ID!) {
    period(id: $id) {
      submissions {
        airline
        lastChangeAt
      }
    }
  }
`);

/** The designators with requests in the period that the viewer may see. */
export function useAirlines(): string[] {
  const { data } = useLiveQuery(AIRLINES, { id: usePeriod().id }, ["REQUESTS"]);
  return data?.period?.submissions.filter(({ lastChangeAt }) => lastChangeAt).map(({ airline }) => airline) ?? [];
}
