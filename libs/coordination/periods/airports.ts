import {
  type Actor,
  actsFor,
  airportAmong,
  airportCodesFor,
  audit,
  type Call,
  type Change,
  containing,
  forbidden,
  invalid,
  type Listing,
  lock,
  normalCode,
  notFound,
  requireActor,
  RevisionConflict,
  transact,
  validName,
} from "#libs/coordination/platform/index.ts";
import type { Airport, Tx } from "#libs/db/index.ts";
import { checkAirportCode } from "#libs/domain/index.ts";
import { codesOfAirport, findAirport } from "#libs/formats/index.ts";
import { validZone } from "./zones.ts";

const DEFAULT_COORDINATOR = "Coordination office";

interface AirportFields {
  readonly code: string;
  readonly name?: string | null;
  readonly timeZone?: string | null;
}

/** Guards who holds these airports, under any of their codes. An import keeps it throughout, so each has its own. */
export function lockAirports(tx: Tx, codes: readonly string[]): Promise<void> {
  return lock(tx, ...codes.map((code) => `airport ${airportAmong([], code)}`));
}

/** The same for designators, of which a case may hold more than PostgreSQL has room to lock one by one. */
export function lockDesignators(tx: Tx, designators: readonly string[]): Promise<void> {
  return lock(tx, ...new Set(designators.map((designator) => `designator ${designator.slice(0, 2)}`)));
}

/** Each airport once, under the code that it is stored with, or for a new one under its IATA code. */
export async function storedAirportCodes(tx: Tx, codes: readonly string[]): Promise<string[]> {
  const rows = await tx.airport.findMany({
    where: { code: { in: codes.flatMap(codesOfAirport) } },
    select: { code: true },
  });
  const stored = rows.map(({ code }) => code);
  return [...new Set(codes.map((code) => airportAmong(stored, code)))];
}

/** Creates those that are new, with the name that the public directory has. Their zones follow the directory. */
export async function addAirports(tx: Tx, codes: readonly string[]): Promise<Airport[]> {
  const where = { code: { in: [...codes] } };
  const known = new Set((await tx.airport.findMany({ where })).map(({ code }) => code));
  const data = await Promise.all(
    codes
      .filter((code) => !known.has(code))
      .map(async (code) => ({ code, name: (await findAirport(code))?.name ?? code })),
  );
  await tx.airport.createMany({ data });
  return tx.airport.findMany({ where });
}

function ownCoordinators({ memberships }: Actor): string[] {
  return memberships
    .filter(({ kind, role }) => kind === "coordinator" && role === "member")
    .map((own) => own.organisationId);
}

export function canCreatePeriods(actor: Actor): boolean {
  return actor.isAdministrator || ownCoordinators(actor).length > 0;
}

export function requirePeriodCreator(call: Pick<Call, "actor">): void {
  if (!canCreatePeriods(requireActor(call))) throw forbidden("Only a coordinator may do this.");
}

/** An administrator need not belong to a coordinator, but a period must. */
async function defaultCoordinator({ tx, actor }: Change): Promise<string> {
  const data = { kind: "coordinator", name: DEFAULT_COORDINATOR } as const;
  const find = async (): Promise<string | undefined> => (await tx.organisation.findFirst({ where: data }))?.id;
  const known = ownCoordinators(actor)[0] ?? (await find());
  if (known) return known;
  await lock(tx, "default coordinator");
  return (await find()) ?? (await tx.organisation.create({ data })).id;
}

/** The coordinator of these airports, which also gets those that have none. Only an administrator may mix coordinators. */
export async function claimAirports(
  change: Change,
  codes: readonly string[],
  field: string,
  givenId?: string,
): Promise<string> {
  const { tx, actor } = change;
  await lockAirports(tx, codes);
  const held = (await addAirports(tx, codes)).filter(({ coordinatorId }) => coordinatorId !== null);
  const holders = [...new Set(held.map(({ coordinatorId }) => coordinatorId as string))];
  const sole = holders.length === 1 && actsFor(actor, holders[0]) ? holders[0] : undefined;
  const coordinatorId = givenId ?? sole ?? (await defaultCoordinator(change));
  const foreign = held.filter((airport) => airport.coordinatorId !== coordinatorId).map(({ code }) => code);
  if (foreign.length > 0 && !actor.isAdministrator)
    throw invalid(field, `Another coordinator has ${foreign.join(", ")}.`);
  await tx.airport.updateMany({ where: { code: { in: [...codes] }, coordinatorId: null }, data: { coordinatorId } });
  return coordinatorId;
}

function validFields(code: string, { name, timeZone }: AirportFields): { name?: string; timeZone?: string | null } {
  return {
    name: name == null ? undefined : validName("name", name),
    timeZone: timeZone == null ? timeZone : validZone(code, timeZone),
  };
}

export async function createAirport(
  call: Call,
  input: AirportFields & { readonly coordinatorId?: string },
  idempotencyKey?: string | null,
): Promise<Airport> {
  requirePeriodCreator(call);
  const [code] = await storedAirportCodes(call.db.prisma, [normalCode(input.code)]);
  await transact(call, { action: "createAirport", input, idempotencyKey }, async (change) => {
    const { tx, actor } = change;
    const [issue] = checkAirportCode("code", code);
    if (issue) throw invalid("code", issue.message);
    const id = input.coordinatorId;
    if (id && !(actsFor(actor, id) && (await tx.organisation.findFirst({ where: { id, kind: "coordinator" } })))) {
      throw notFound("coordinator", "coordinatorId");
    }
    await lockAirports(tx, [code]);
    if ((await tx.airport.findUnique({ where: { code } }))?.coordinatorId)
      throw invalid("code", `${code} has a coordinator already.`);
    const organisationId = await claimAirports(change, [code], "code", id);
    await tx.airport.update({
      where: { code },
      data: validFields(code, { ...input, timeZone: input.timeZone ?? undefined }),
    });
    await audit(change, { organisationId, summary: `Added the airport ${code}.` });
  });
  return call.db.prisma.airport.findUniqueOrThrow({ where: { code } });
}

export function updateAirport(
  call: Call,
  input: AirportFields & { readonly expectedRevision: number },
): Promise<Airport> {
  return transact(call, { action: "updateAirport", input }, async (change) => {
    await lockAirports(change.tx, [normalCode(input.code)]);
    const [code] = await storedAirportCodes(change.tx, [normalCode(input.code)]);
    const current = await change.tx.airport.findUnique({ where: { code } });
    if (!current) throw notFound("airport", "code");
    if (!actsFor(change.actor, current.coordinatorId)) throw forbidden("Only its coordinator may edit an airport.");
    if (current.revision !== input.expectedRevision) throw new RevisionConflict("The airport", current.revision);
    await audit(change, { organisationId: current.coordinatorId, summary: `Edited the airport ${code}.` });
    return change.tx.airport.update({
      where: { code },
      data: { ...validFields(code, input), revision: { increment: 1 } },
    });
  });
}

export function listAirports(
  call: Call,
  { search, coordinatorId }: { search?: string | null; coordinatorId?: string },
): Listing<Airport> {
  requireActor(call);
  const where = {
    coordinatorId,
    OR: search
      ? [{ code: containing(search) }, { code: { in: airportCodesFor([search]) } }, { name: containing(search) }]
      : undefined,
  };
  return {
    count: () => call.db.prisma.airport.count({ where }),
    rows: (skip, take) => call.db.prisma.airport.findMany({ where, orderBy: { code: "asc" }, skip, take }),
  };
}
