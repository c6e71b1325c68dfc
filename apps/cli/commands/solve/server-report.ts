import type { LimitKind } from "#libs/domain/index.ts";
import type { Analysis } from "#libs/evaluation/index.ts";
import type { SolveStatus } from "#libs/solver/index.ts";
import { COSTLIEST_LIMIT_COUNT, type CostlyLimit, type Figures, type SolveReport } from "../../output/report.ts";
import type { ServerPeriod } from "../../server/period.ts";

const SPREADS_PER_QUERY = 25;

const FIELDS = `
  weights { tau }
  figures {
    objective discrepancy rejection displacement duration replanCost worstCaseConflicts
    conflictsByScenario { scenario conflicts } rejected moved requests: requestCount
  }
  proof { status stalled lowerBound gap seconds fairnessMet fairnessCost }
  congestion { delayRate delayMinutes }
  airportFigures { code }
  costliestLimits(first: ${COSTLIEST_LIMIT_COUNT}) { airport kind windowMinutes saving start }`;

interface StoredVersion {
  readonly weights: { readonly tau: number };
  readonly figures: Omit<Figures, keyof Analysis> & { readonly requests: number };
  readonly proof: Pick<SolveReport, "lowerBound" | "gap" | "seconds"> & {
    readonly status: string;
    readonly stalled: boolean | null;
    readonly fairnessMet: boolean | null;
    readonly fairnessCost: number | null;
  };
  readonly congestion: Pick<Analysis, "delayRate" | "delayMinutes">;
  readonly airportFigures: readonly { readonly code: string }[];
  readonly costliestLimits: readonly CostlyLimit[];
}

/** A few airports to a query, to stay under the server's limit on aliases. */
async function departureSpread(
  period: ServerPeriod,
  version: number,
  airports: readonly string[],
): Promise<Analysis["departureSpread"]> {
  const spreads = [];
  for (let first = 0; first < airports.length; first += SPREADS_PER_QUERY) {
    const batch = airports.slice(first, first + SPREADS_PER_QUERY);
    const fields = batch.map(
      (code, index) => `at${index}: departureSpread(airport: ${JSON.stringify(code)}) { standardDeviation }`,
    );
    const found = await period.readVersion<Record<string, { standardDeviation: number }>>(version, fields.join(" "));
    spreads.push(...batch.map((airport, index) => ({ airport, ...found[`at${index}`] })));
  }
  return spreads;
}

export async function versionReport(period: ServerPeriod, version: number): Promise<SolveReport> {
  const stored = await period.readVersion<StoredVersion>(version, FIELDS);
  const { status, stalled, fairnessMet, fairnessCost, ...proof } = stored.proof;
  const airports = stored.airportFigures.map(({ code }) => code);
  const { limitBreaches } = await period.read<{ limitBreaches: { isAdvisory: boolean; worst: { summary: string } }[] }>(
    `limitBreaches(version: ${version}) { isAdvisory worst { summary } }`,
  );
  return {
    version,
    ...stored.weights,
    status: status.toLowerCase() as SolveStatus,
    stalled: stalled ?? false,
    ...proof,
    ...stored.figures,
    rejectedShare: stored.figures.rejected / (stored.figures.requests || 1),
    ...stored.congestion,
    departureSpread: await departureSpread(period, version, airports),
    fairness: fairnessMet === null ? null : { met: fairnessMet, cost: fairnessCost ?? 0 },
    costliestLimits: stored.costliestLimits.map((limit) => ({ ...limit, kind: limit.kind.toLowerCase() as LimitKind })),
    overAdvisoryLimits: limitBreaches.flatMap(({ isAdvisory, worst }) => (isAdvisory ? worst.summary : [])),
  };
}
