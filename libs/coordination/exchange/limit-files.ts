import {
  type Call,
  issueOfFile,
  type InputIssue,
  readingFiles,
  readPeriod,
  requireCoordinator,
} from "#libs/coordination/platform/index.ts";
import { knownZones } from "#libs/coordination/periods/index.ts";
import type { CapacityRow, Scenario } from "#libs/domain/index.ts";
import {
  type LimitScope,
  type NamedFile,
  readCapacities,
  type ReadOptions,
  readScenarios,
} from "#libs/formats/index.ts";

async function scopeOf(call: Call, periodId: string): Promise<LimitScope> {
  const { period, access } = await readPeriod(call, periodId);
  requireCoordinator(access);
  return { ...period, airports: period.airportCodes, zones: await knownZones(call.db.prisma) };
}

/** Limits for the coordinator to look at. Saves nothing. */
export async function readCapacityFile(
  call: Call,
  periodId: string,
  file: NamedFile,
  options: ReadOptions,
): Promise<{ limits: CapacityRow[]; warnings: InputIssue[] }> {
  const scope = await scopeOf(call, periodId);
  const { capacities, warnings } = await readingFiles(() => readCapacities(file, scope, options));
  return { limits: capacities, warnings: warnings.map(issueOfFile) };
}

/** Scenarios for the coordinator to look at. Saves nothing. */
export async function readScenarioFile(
  call: Call,
  periodId: string,
  file: NamedFile,
  options: ReadOptions,
): Promise<{ scenarios: Scenario[]; warnings: InputIssue[] }> {
  const scope = await scopeOf(call, periodId);
  const { scenarios, warnings } = await readingFiles(() => readScenarios(file, scope, options));
  return { scenarios, warnings: warnings.map(issueOfFile) };
}
