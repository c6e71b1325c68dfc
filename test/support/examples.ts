import type { Parties } from "./parties.ts";
import { FIXED, LATER_ONLY, Season } from "./season.ts";
import { must } from "./send.ts";

/** CZ1 cannot leave 08:00, so the flight MU2 goes 15 minutes later. CZ3 is alone at noon. */
export async function openPeak(parties: Parties) {
  const season = await Season.open(parties);
  const fixed = await season.depart("CZ1", "08:00", FIXED);
  const [departure, arrival] = await season.fly("MU2", "08:00", "09:00", LATER_ONLY);
  const noon = await season.depart("CZ3", "12:00");
  return { season, fixed, departure, arrival, noon };
}

/** MU1 holds 08:00, so CZ1 is offered 08:15 and 09:15. */
export async function openContested(parties: Parties) {
  const season = await Season.open(parties);
  const rival = await season.depart("MU1", "08:00", FIXED);
  const [departure, arrival] = await season.fly("CZ1", "08:00", "09:00", LATER_ONLY);
  return { season, rival, departure, arrival, versionId: await season.allocate() };
}

/** Publishes one scenario, in which no departure can start from 11:50 to 12:00. */
export async function publishFog({ parties, id: periodId }: Season): Promise<void> {
  const scenarios = [{ name: "Fog", reductions: [{ airport: "CAN", from: "11:50", to: "12:00", limit: 0 }] }];
  const { revision } = await must(
    parties.coordinator,
    "saveScenarioDraft",
    { input: { periodId, scenarios } },
    "revision",
  );
  await must(parties.coordinator, "publishScenarios", { periodId, expectedRevision: revision });
}
