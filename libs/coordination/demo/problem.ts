import { traitsUnder } from "#libs/coordination/versions/index.ts";
import {
  type CapacityRows,
  type DateRange,
  EVERY_DAY,
  MINUTES_PER_DAY,
  NO_TRAIT_TABLES,
  type Problem,
  STEP_MINUTES,
  type TraitRules,
  type TraitTables,
  withoutDerived,
} from "#libs/domain/index.ts";
import { generateProblem, withFittingHistorics } from "#libs/simulation/index.ts";

const HUB = "CAN";

// Made up, like the timetable.
const NOISE_POINTS = { E90: 0.25, "320": 0.25, "321": 0.5, "738": 0.5, "789": 0.5, "333": 1 };
const TABLES: TraitTables = {
  ...NO_TRAIT_TABLES,
  terminals: [
    { airport: HUB, airline: "CZ", terminal: "2" },
    { airport: HUB, terminal: "1" },
  ],
  noise: Object.entries(NOISE_POINTS).map(([aircraftType, points]) => ({
    aircraftType,
    arrivalPoints: points,
    departurePoints: 2 * points,
  })),
};

/** Each a little under what is asked for at its peak. */
function hubLimits({ firstDate, lastDate }: DateRange): CapacityRows {
  const everyDay = { airport: HUB, firstDate, lastDate, days: EVERY_DAY };
  const allDay = { ...everyDay, fromMinutes: 0, toMinutes: MINUTES_PER_DAY - STEP_MINUTES };
  const passengers = { ...allDay, counts: "passengers", loadFactorPercent: 85, windowMinutes: 60 } as const;
  const stands = { ...allDay, counts: "stands", kind: "total", windowMinutes: 5, stepMinutes: 5 } as const;
  const night = { ...everyDay, kind: "total", fromMinutes: 23 * 60, toMinutes: 6 * 60 - STEP_MINUTES } as const;
  return {
    capacities: [
      { ...passengers, name: "Terminal 2 security", kind: "departure", terminals: ["2"], stepMinutes: 15, limit: 3100 },
      { ...stands, name: "Wide-body stands", aircraftSizes: ["E", "F"], bufferMinutes: 10, limit: 10 },
    ],
    quotas: [{ ...night, name: "Night noise", counts: "noise", per: "week", limit: 260 }],
  };
}

/** The simulated network, whose hub also limits a terminal, its wide-body stands and the night's noise. */
export function demoProblem(): Problem & TraitRules {
  const simulated = generateProblem();
  const { capacities, quotas } = hubLimits(simulated);
  const problem = { ...simulated, capacities: [...simulated.capacities, ...capacities], quotas, traitTables: TABLES };
  const { requests } = withFittingHistorics({
    ...problem,
    requests: problem.requests.map(traitsUnder(problem).counted),
  });
  return { ...problem, requests: requests.map(withoutDerived) };
}
