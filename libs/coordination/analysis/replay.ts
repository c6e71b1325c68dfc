import { type Call, type InputIssue, invalid, Refusal, requireCoordinator } from "#libs/coordination/platform/index.ts";
import { simulateScenarios, weatherDays, type WeatherHistory } from "#libs/coordination/scenarios/index.ts";
import { readAllocation, readVersion, type VersionRow } from "#libs/coordination/versions/index.ts";
import type { Period } from "#libs/db/index.ts";
import type { Scenario } from "#libs/domain/index.ts";
import { unseenScenarios } from "#libs/simulation/index.ts";
import { inBackground } from "./background.ts";
import { baselineAmong, readClassicVersions } from "./baseline.ts";

/** Three years of history. */
const MAX_REPLAY_DAYS = 1100;

interface ReplayInput {
  readonly versionId: string;
  /** Without it, `count` days are simulated from `seed`. */
  readonly weather?: WeatherHistory | null;
  readonly count: number;
  readonly seed: number;
}

export interface ReplayReport {
  readonly baseline: VersionRow | null;
  readonly days: readonly { scenario: string; delayMinutes: number; baselineDelayMinutes?: number }[];
  readonly warnings: readonly InputIssue[];
}

async function proposeDays(
  call: Call,
  period: Period,
  { weather, count, seed }: ReplayInput,
): Promise<{ scenarios: readonly Scenario[]; warnings: readonly InputIssue[] }> {
  if (!weather) return simulateScenarios(call, period.id, { count, seed });
  const { scenarios, otherDays, warnings } = await weatherDays(call, period, weather);
  const days = [...scenarios, ...otherDays].sort((a, b) => (a.name < b.name ? -1 : 1));
  if (days.length <= MAX_REPLAY_DAYS) return { scenarios: days, warnings };
  const message = `A replay takes at most ${MAX_REPLAY_DAYS.toLocaleString("en")} days, and the file has ${days.length}.`;
  throw new Refusal("limit_exceeded", message, [{ field: "weather.file", message }]);
}

/** Delay minutes on days that a version was not solved for, beside those of its tau = 0 version. It saves nothing. */
export async function replayVersion(call: Call, input: ReplayInput): Promise<ReplayReport> {
  const { version, period, access } = await readVersion(call, input.versionId, "versionId");
  requireCoordinator(access);
  const { scenarios: proposed, warnings } = await proposeDays(call, period, input);
  const scenarios = unseenScenarios((await readAllocation(call, version.id)).problem, proposed);
  if (scenarios.length === 0) {
    throw invalid(input.weather ? "weather.file" : "seed", "The version was solved for every one of these days.");
  }
  const delaysOf = async ({ id }: VersionRow): Promise<number[]> => {
    const { problem, shifts } = await readAllocation(call, id);
    return inBackground("delayMinutesByScenario", { problem: { ...problem, scenarios }, shifts });
  };
  const baseline = baselineAmong(await readClassicVersions(call.db.prisma, [period.id]), version);
  const own = await delaysOf(version);
  const classic = baseline && (baseline.id === version.id ? own : await delaysOf(baseline));
  const days = scenarios.map(({ name }, day) => ({
    scenario: name,
    delayMinutes: own[day],
    baselineDelayMinutes: classic?.[day],
  }));
  return { baseline, days, warnings };
}
