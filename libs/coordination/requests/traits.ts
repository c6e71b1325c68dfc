import {
  accessTo,
  airportAmong,
  type Call,
  forbidden,
  normalCode,
  readsAirline,
} from "#libs/coordination/platform/index.ts";
import {
  type DeclaredTraits,
  latestLimits,
  latestSnapshot,
  memoised,
  traitsUnder,
} from "#libs/coordination/versions/index.ts";
import type { Period } from "#libs/db/index.ts";
import type { MovementKind, SlotRequest, Traits } from "#libs/domain/index.ts";
import { givenValues } from "./forms/index.ts";

interface TraitSourceForm extends Partial<
  Record<"otherAirport" | "aircraftType" | "serviceType" | "market", string | null>
> {
  readonly airline: string;
  readonly airport: string;
  readonly kind: MovementKind;
}

/** What a form may leave blank. */
export async function usualTraits(call: Call, period: Period, form: TraitSourceForm): Promise<Traits> {
  const { kind, otherAirport, aircraftType, serviceType, market } = form;
  const [airline, airport] = [normalCode(form.airline), airportAmong(period.airportCodes, form.airport)];
  if (!readsAirline(accessTo(call.actor, period), airline)) throw forbidden("Name one of your own airlines.");
  const stated = givenValues({ otherAirport, details: { aircraftType, serviceType, market } });
  return traitsUnder(await latestLimits(call.db.prisma, period.id)).usual({ ...stated, airline, airport, kind });
}

const isUncounted = memoised((traits: DeclaredTraits) =>
  memoised((request: SlotRequest) => traits.uncounted(request).length > 0),
);

/** The requests that some published limit cannot count. It checks no rights. */
export async function uncountedIds({ db }: Call, period: Period): Promise<ReadonlySet<string>> {
  const traits = traitsUnder(await latestLimits(db.prisma, period.id));
  if (!traits.areRead) return new Set();
  const { revisions } = await latestSnapshot(db.prisma, period.id);
  return new Set(revisions.filter(({ request }) => isUncounted(traits)(request)).map(({ requestId }) => requestId));
}
