import {
  audit,
  type Call,
  type Change,
  containing,
  invalid,
  type Listing,
  lock,
  notFound,
  requireActor,
  requireAdministrator,
  RevisionConflict,
  transact,
  validCodes,
  validName,
} from "#libs/coordination/platform/index.ts";
import { addAirports, lockAirports, lockDesignators, storedAirportCodes } from "#libs/coordination/periods/index.ts";
import type { Organisation, OrganisationKind, Prisma, Tx } from "#libs/db/index.ts";
import { checkAirlineCode, checkAirportCode } from "#libs/domain/index.ts";

/** An airline's designators, or the airports of a coordinator or an operator. */
interface Codes {
  readonly designators?: readonly string[] | null;
  readonly airports?: readonly string[] | null;
}

/** An import makes organisations that nobody belongs to. What those hold is free to be taken over. */
const STAFFED: Prisma.OrganisationWhereInput = { members: { some: {} } };

async function setDesignators({ tx }: Change, { id }: Organisation, designators: string[]): Promise<void> {
  const own = await tx.airline.findMany({ where: { organisationId: id, designator: { notIn: designators } } });
  const lost = own.map(({ designator }) => designator);
  await lockDesignators(tx, [...designators, ...lost]);
  const held = await tx.airline.findFirst({
    where: { designator: { in: designators }, organisationId: { not: id }, organisation: STAFFED },
    include: { organisation: true },
  });
  if (held) throw invalid("designators", `${held.designator} belongs to ${held.organisation.name}.`);
  const dropped = { organisationId: id, designator: { in: lost } };
  const used = await tx.airline.findFirst({ where: { ...dropped, requests: { some: {} } } });
  if (used) throw invalid("designators", `${used.designator} has requests, so it cannot be removed.`);
  await tx.airline.deleteMany({ where: dropped });
  await tx.airline.updateMany({ where: { designator: { in: designators } }, data: { organisationId: id } });
  await tx.airline.createMany({
    data: designators.map((designator) => ({ designator, organisationId: id })),
    skipDuplicates: true,
  });
}

async function requireNoOpenPeriodLoses(tx: Tx, coordinatorId: string, lostCodes: string[]): Promise<void> {
  const period = await tx.period.findFirst({
    where: { coordinatorId, phase: { not: "closed" }, airportCodes: { hasSome: lostCodes } },
  });
  if (!period) return;
  const used = period.airportCodes.filter((code) => lostCodes.includes(code)).join(", ");
  throw invalid("airports", `The open period ${period.name} uses ${used}. Close it first, or take ${used} out of it.`);
}

async function setAirports({ tx }: Change, { id, kind }: Organisation, given: string[]): Promise<void> {
  const codes = await storedAirportCodes(tx, given);
  const role = kind === "coordinator" ? "coordinator" : "operator";
  const column = `${role}Id` as const;
  const lost = (await tx.airport.findMany({ where: { [column]: id, code: { notIn: codes } } })).map(({ code }) => code);
  await lockAirports(tx, [...codes, ...lost]);
  const held = await tx.airport.findFirst({ where: { code: { in: codes }, [role]: { ...STAFFED, id: { not: id } } } });
  if (held) throw invalid("airports", `${held.code} has another ${role}. Take it from that one first.`);
  if (kind === "coordinator") await requireNoOpenPeriodLoses(tx, id, lost);
  await addAirports(tx, codes);
  await tx.airport.updateMany({ where: { [column]: id, code: { in: lost } }, data: { [column]: null } });
  await tx.airport.updateMany({ where: { code: { in: codes } }, data: { [column]: id } });
  if (kind !== "coordinator") return;
  await tx.$executeRaw`UPDATE "Period" SET "coordinatorId" = ${id}::uuid WHERE "airportCodes" <@ ${codes}::text[]
    AND NOT EXISTS (SELECT FROM "Member" WHERE "organisationId" = "coordinatorId")`;
}

async function setCodes(change: Change, organisation: Organisation, { designators, airports }: Codes): Promise<void> {
  if (organisation.kind === "airline") {
    if (airports?.length) throw invalid("airports", "An airline has designators, not airports.");
    if (designators)
      await setDesignators(change, organisation, validCodes("designators", designators, checkAirlineCode));
  } else {
    if (designators?.length) throw invalid("designators", "Only an airline has designators.");
    if (airports) await setAirports(change, organisation, validCodes("airports", airports, checkAirportCode));
  }
}

export async function createOrganisation(
  call: Call,
  input: Codes & { readonly name: string; readonly kind: OrganisationKind },
  idempotencyKey?: string | null,
): Promise<Organisation> {
  requireAdministrator(call);
  const id = await transact(call, { action: "createOrganisation", input, idempotencyKey }, async (change) => {
    const made = await change.tx.organisation.create({
      data: { name: validName("name", input.name), kind: input.kind },
    });
    await setCodes(change, made, input);
    await audit(change, { organisationId: made.id, summary: `Created the ${made.kind} ${made.name}.` });
    return made.id;
  });
  return call.db.prisma.organisation.findUniqueOrThrow({ where: { id } });
}

export async function updateOrganisation(
  call: Call,
  input: Codes & { readonly id: string; readonly expectedRevision: number; readonly name?: string | null },
): Promise<Organisation> {
  requireAdministrator(call);
  return transact(call, { action: "updateOrganisation", input }, async (change) => {
    await lock(change.tx, `organisation ${input.id}`);
    const current = await change.tx.organisation.findUnique({ where: { id: input.id } });
    if (!current) throw notFound("organisation", "id");
    if (current.revision !== input.expectedRevision) throw new RevisionConflict("The organisation", current.revision);
    await setCodes(change, current, input);
    const name = validName("name", input.name ?? current.name);
    await audit(change, { organisationId: current.id, summary: `Edited ${name}.` });
    return change.tx.organisation.update({ where: { id: current.id }, data: { name, revision: { increment: 1 } } });
  });
}

export function listOrganisations(
  call: Call,
  filter: { kind?: OrganisationKind | null; search?: string | null },
): Listing<Organisation> {
  const actor = requireActor(call);
  const search = filter.search ? containing(filter.search) : undefined;
  const where: Prisma.OrganisationWhereInput = {
    id: actor.isAdministrator ? undefined : { in: actor.memberships.map((own) => own.organisationId) },
    kind: filter.kind ?? undefined,
    OR: search && [{ name: search }, { airlines: { some: { designator: search } } }],
  };
  return {
    count: () => call.db.prisma.organisation.count({ where }),
    rows: (skip, take) =>
      call.db.prisma.organisation.findMany({ where, orderBy: [{ name: "asc" }, { id: "asc" }], skip, take }),
  };
}
