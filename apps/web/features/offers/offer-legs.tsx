import type { ReactNode } from "react";
import { GroundTime } from "#apps/web/features/requests/ground-time.tsx";
import { LegTimes } from "#apps/web/features/requests/list/series-layout.tsx";
import { flightName } from "#apps/web/features/requests/request-name.tsx";
import { Instant } from "#apps/web/shell/index.ts";
import { legsOf, type Offer } from "./answers.ts";

/** Each leg from its requested to its offered time, and the ground time. */
export function OfferLegs({ offer }: { offer: Offer }): ReactNode {
  return (
    <div>
      {legsOf(offer).map((leg) => (
        <div key={leg.field}>
          <strong>{flightName(leg.request)}</strong> {leg.request.kind.toLowerCase()} <LegTimes {...leg} />
        </div>
      ))}
      <GroundTime times={offer.request.groundTime} />
    </div>
  );
}

/** What becomes of an open offer at its reply date. */
export function ReplyDate({ offer, brief }: { offer: Offer; brief?: boolean }): ReactNode {
  const { lapses } = offer;
  if (offer.status !== "OPEN" || !offer.replyBy) return null;
  const date = <Instant value={offer.replyBy} />;
  if (brief) {
    return (
      <>
        {lapses ? "Lapses" : "Stands"} on {date}
      </>
    );
  }
  return (
    <>
      Reply by {date}. After that, the offer{" "}
      {lapses ? "lapses, and its slot goes back with those linked to it" : "counts as accepted"}.
    </>
  );
}
