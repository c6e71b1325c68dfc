import { createPeriod, fieldsAtFault, send, upload, useParties } from "#test/support/index.ts";

const PROPOSED = "scenarios { name reductions { airport from to limit } } warnings { message }";

const parties = useParties();

describe("drafts", () => {
  let periodId: string;
  beforeEach(async () => void (periodId = await createPeriod(parties.coordinator)));

  test("simulated scenarios repeat with their seed", async () => {
    const simulate = async (seed: number) =>
      (await send(parties.coordinator, "simulateScenarios", { periodId, count: 3, seed }, PROPOSED)).scenarios;
    expect(await simulate(1)).toHaveLength(3);
    expect(await simulate(1)).toEqual(await simulate(1));
    expect(await simulate(2)).not.toEqual(await simulate(1));
  });

  test("weather becomes scenarios by the coordinator's rules", async () => {
    const table = "airport,time,visibility_m\nCAN,2026-01-01T08:00Z,300\nCAN,2026-01-02T08:00Z,9000\n";
    const derive = (capacityPercent: number) => {
      const rules = [{ measure: "VISIBILITY_METRES", threshold: 1000, capacityPercent }];
      return send(
        parties.coordinator,
        "deriveScenarios",
        { periodId, weather: { file: upload("w.csv", table), rules } },
        PROPOSED,
      );
    };
    expect((await derive(40)).scenarios).toEqual([
      { name: "2026-01-01", reductions: [{ airport: "CAN", from: "08:00", to: "08:55", limit: 40 }] },
    ]);
    expect(fieldsAtFault(await derive(140))).toEqual(["weather.rules"]);
  });
});
