import { Text } from "@mantine/core";
import type { ReactNode } from "react";
import type { RequestDetailsFragment } from "#apps/web/generated/graphql.ts";
import { graphql } from "#apps/web/generated/index.ts";
import { usePeriod } from "#apps/web/shell/index.ts";
import { formatNumber } from "#apps/web/ui/format.ts";
import { Facts, SeriesDates } from "#apps/web/ui/index.ts";
import { counted } from "#libs/domain/index.ts";
import { RequestTime } from "./request-name.tsx";
import { describePriorityClass } from "./request-status.tsx";
import { describeOverruled, describeTraits } from "./traits.ts";

graphql(`
  fragment RequestDetails on SlotRequest {
    ...RequestName
    reference
    dateCount
    maxEarlierMinutes
    maxLaterMinutes
    seats
    aircraftType
    serviceType
    passengers
    terminal
    market
    aircraftSize
    noisePoints
    traits {
      ...Traits
    }
    usualTraits {
      ...Traits
    }
    uncounted {
      message
    }
    priorityClass
    priorityConfirmed
    historicTime
    requestedOrHistoricOnly
    timesMayDiffer
    yearRound
    rejectionCost
  }
`);

function describeFlexibility({ maxEarlierMinutes, maxLaterMinutes }: RequestDetailsFragment): string {
  if (maxEarlierMinutes === 0 && maxLaterMinutes === 0) return "Not at all";
  const reach = (minutes: number | null): string => (minutes === null ? "24 h" : `${minutes} min`);
  return `Up to ${reach(maxEarlierMinutes)} earlier or ${reach(maxLaterMinutes)} later`;
}

export function RequestFacts({ request }: { request: RequestDetailsFragment }): ReactNode {
  const { aircraftType, seats, serviceType, historicTime, rejectionCost } = request;
  const { role } = usePeriod();
  const aircraft = [
    aircraftType,
    seats !== null && counted(seats, "seat"),
    serviceType && `service type ${serviceType}`,
  ];
  return (
    <Facts
      facts={{
        Dates: (
          <>
            <SeriesDates series={request} /> ({counted(request.dateCount, "date")})
          </>
        ),
        Aircraft: aircraft.filter(Boolean).join(", "),
        "Limits count it as": describeTraits({ ...request.traits, passengers: request.passengers }),
        "Stated in place of": describeOverruled(request.traits, request.usualTraits),
        Warning: request.uncounted.length > 0 && (
          <Text inherit c="orange.9">
            {request.uncounted.map(({ message }) => message).join(" ")}
          </Text>
        ),
        "May move": role !== "airport" && describeFlexibility(request),
        "Other series": request.timesMayDiffer && "May get different times",
        "Priority class": describePriorityClass(request),
        "Year-round": request.yearRound && "Yes",
        "Historic time": historicTime && (
          <>
            <RequestTime request={request} value={historicTime} />
            {request.requestedOrHistoricOnly && ", and no time in between"}
          </>
        ),
        "Rejection cost": rejectionCost !== null && `${formatNumber(rejectionCost, 2)} a date`,
        Reference: request.reference,
      }}
    />
  );
}
