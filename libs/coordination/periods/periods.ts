import {
  airportAmong,
  announce,
  audit,
  type Call,
  type Change,
  changePeriod,
  containing,
  inInput,
  invalid,
  IssueList,
  type Listing,
  type PeriodChange,
  requireActor,
  requireCoordinator,
  requireOpen,
  RevisionConflict,
  transact,
  validCodes,
  validName,
  visiblePeriods,
  wrongState,
} from "#libs/coordination/platform/index.ts";
import type { AllocationRules, Period, PeriodPhase, Tx, UnansweredOffers } from "#libs/db/index.ts";
import {
  checkAirportCode,
  checkDateRange,
  counted,
  type DateRange,
  MINUTES_PER_DAY,
  parseSeason,
  seasonOf,
  STEP_MINUTES,
} from "#libs/domain/index.ts";
import { claimAirports, requirePeriodCreator, storedAirportCodes } from "./airports.ts";

const MAX_AIRPORTS = 1000;

interface PeriodFields {
  readonly firstDate?: string | null;
  readonly lastDate?: string | null;
  /** In minutes. */
  readonly utcOffset?: number | null;
  readonly submissionDeadline?: Date | null;
  readonly autoConfirm?: boolean | null;
  readonly rules?: AllocationRules | null;
  readonly maxGroundTimeGrowthMinutes?: number | null;
  readonly unansweredOffers?: UnansweredOffers | null;
}

export interface NewPeriod extends PeriodFields {
  readonly name: string;
  readonly season?: string | null;
  readonly airports: readonly string[];
  readonly simulated?: boolean;
}

interface PeriodEdit extends PeriodFields {
  readonly id: string;
  readonly expectedRevision: number;
  readonly name?: string | null;
  readonly airports?: readonly string[] | null;
  readonly closed?: boolean | null;
}

type Calendar = Pick<Period, "firstDate" | "lastDate" | "utcOffsetMinutes" | "season">;

function validCalendar(given: PeriodFields, otherwise: Partial<Calendar>): Calendar {
  const [firstDate, lastDate] = [given.firstDate ?? otherwise.firstDate, given.lastDate ?? otherwise.lastDate];
  if (!firstDate || !lastDate) throw invalid(firstDate ? "lastDate" : "firstDate", "Give a season, or both dates.");
  const dates: DateRange = { firstDate, lastDate };
  const issueList = new IssueList();
  issueList.add(checkDateRange(dates), inInput(""));
  const utcOffsetMinutes = given.utcOffset ?? otherwise.utcOffsetMinutes ?? 0;
  if (utcOffsetMinutes % STEP_MINUTES !== 0)
    issueList.error({ field: "utcOffset" }, `An offset is a multiple of ${STEP_MINUTES} minutes.`);
  issueList.refuseErrors();
  const season = seasonOf(firstDate);
  const isSeason = season.firstDate === firstDate && season.lastDate === lastDate;
  return { ...dates, utcOffsetMinutes, season: isSeason ? season.code : null };
}

type Settings = Pick<Period, "autoConfirm" | "rules" | "maxGroundTimeGrowthMinutes" | "unansweredOffers">;

/** Those that are given. */
function validSettings(given: PeriodFields): Partial<Settings> {
  const growthMinutes = given.maxGroundTimeGrowthMinutes ?? undefined;
  if (growthMinutes !== undefined && (growthMinutes < 0 || growthMinutes > MINUTES_PER_DAY)) {
    throw invalid("maxGroundTimeGrowthMinutes", `Ground time may grow by 0 to ${counted(MINUTES_PER_DAY, "minute")}.`);
  }
  return {
    autoConfirm: given.autoConfirm ?? undefined,
    rules: given.rules ?? undefined,
    maxGroundTimeGrowthMinutes: growthMinutes,
    unansweredOffers: given.unansweredOffers ?? undefined,
  };
}

/** Those that the period `has` keep their codes. */
async function validAirports(tx: Tx, given: readonly string[], has: readonly string[] = []): Promise<string[]> {
  if (given.length === 0 || given.length > MAX_AIRPORTS)
    throw invalid("airports", `A period has 1 to ${MAX_AIRPORTS} airports.`);
  const codes = validCodes("airports", given, checkAirportCode).map((code) => airportAmong(has, code));
  return (await storedAirportCodes(tx, codes)).sort();
}

export async function insertPeriod(change: Change, input: NewPeriod): Promise<Period> {
  const season = input.season ? parseSeason(input.season) : {};
  if (!season) throw invalid("season", "A season is S or W and its year, such as S27.");
  const name = validName("name", input.name);
  const calendar = validCalendar(input, season);
  const airportCodes = await validAirports(change.tx, input.airports);
  const coordinatorId = await claimAirports(change, airportCodes, "airports");
  const { submissionDeadline, simulated } = input;
  const period = await change.tx.period.create({
    data: {
      name,
      ...calendar,
      airportCodes,
      coordinatorId,
      submissionDeadline,
      simulated,
      ...validSettings(input),
    },
  });
  await audit({ ...change, period }, { summary: `Created the period ${name}.` });
  return period;
}

export async function createPeriod(call: Call, input: NewPeriod, idempotencyKey?: string | null): Promise<Period> {
  requirePeriodCreator(call);
  const id = await transact(
    call,
    { action: "createPeriod", input, idempotencyKey },
    async (change) => (await insertPeriod(change, input)).id,
  );
  return call.db.prisma.period.findUniqueOrThrow({ where: { id } });
}

/** Stored dates and times are on the period's clock, and inside it. */
async function changedCalendar({ tx, period }: PeriodChange, input: PeriodEdit): Promise<Calendar> {
  const calendar = validCalendar(input, period);
  const changed = (["firstDate", "lastDate", "utcOffsetMinutes"] as const).find(
    (name) => calendar[name] !== period[name],
  );
  const filled = [
    { requests: { some: {} } },
    { capacityDeclarations: { some: {} } },
    { scenarioSets: { some: {} } },
    { historics: { some: {} } },
    { flownReports: { some: {} } },
  ];
  if (changed && (await tx.period.count({ where: { id: period.id, OR: filled } })) > 0) {
    throw wrongState(
      "The dates and the clock are fixed once a period has requests, capacity, scenarios, historics or flown movements.",
      changed.replace("Minutes", ""),
    );
  }
  return calendar;
}

async function changedAirports(change: PeriodChange, given: readonly string[]): Promise<string[]> {
  const { tx, period } = change;
  const codes = await validAirports(tx, given, period.airportCodes);
  const stranded = await tx.request.findFirst({
    where: { periodId: period.id, airport: { notIn: codes }, status: { not: "withdrawn" } },
  });
  if (stranded) throw wrongState(`${stranded.airport} has requests, so it cannot leave the period.`, "airports");
  await claimAirports(
    change,
    codes.filter((code) => period.phase === "closed" || !period.airportCodes.includes(code)),
    "airports",
    period.coordinatorId,
  );
  return codes;
}

export function updatePeriod(call: Call, input: PeriodEdit): Promise<Period> {
  return changePeriod(call, { action: "updatePeriod", periodId: input.id, input }, async (change) => {
    const { tx, period, access } = change;
    requireCoordinator(access);
    if (period.revision !== input.expectedRevision) throw new RevisionConflict("The period", period.revision);
    if (input.closed == null) requireOpen(period);
    const openPhase = period.publishedVersionId ? "allocation" : "submission";
    const phase = input.closed == null ? period.phase : input.closed ? "closed" : openPhase;
    // Its airports may have gone to another coordinator while it was closed.
    if (period.phase === "closed" && phase !== "closed" && !input.airports)
      await claimAirports(change, period.airportCodes, "closed", period.coordinatorId);
    const data = {
      name: validName("name", input.name ?? period.name),
      ...(await changedCalendar(change, input)),
      airportCodes: input.airports ? await changedAirports(change, input.airports) : undefined,
      submissionDeadline: input.submissionDeadline,
      ...validSettings(input),
      phase,
      revision: { increment: 1 },
    };
    const verb = phase === period.phase ? "Edited" : phase === "closed" ? "Closed" : "Reopened";
    await audit(change, { summary: `${verb} the period ${data.name}.` });
    await announce(tx, period.id, "period", "everyone");
    return tx.period.update({ where: { id: period.id }, data });
  });
}

export function listPeriods(
  call: Call,
  { phase, search }: { phase?: PeriodPhase | null; search?: string | null },
): Listing<Period> {
  const where = {
    ...visiblePeriods(requireActor(call)),
    phase: phase ?? undefined,
    name: search ? containing(search) : undefined,
  };
  return {
    count: () => call.db.prisma.period.count({ where }),
    rows: (skip, take) =>
      call.db.prisma.period.findMany({ where, orderBy: [{ createdAt: "desc" }, { id: "desc" }], skip, take }),
  };
}
