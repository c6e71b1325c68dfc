import { dropAddress } from "#libs/coordination/outbox/index.ts";
import { validEmail } from "#libs/coordination/people/index.ts";
import {
  type Actor,
  actsFor,
  audit,
  type Call,
  type Change,
  forbidden,
  invalid,
  lock,
  notFound,
  readsFor,
  Refusal,
  transact,
} from "#libs/coordination/platform/index.ts";
import type { MailAddress, Organisation, Tx } from "#libs/db/index.ts";

const MAX_ADDRESSES = 50;

interface AddressInput {
  readonly organisationId: string;
  readonly address: string;
}

export function mailAddressesOf({ db, actor }: Call, organisationIds: readonly string[]): Promise<MailAddress[]> {
  const where = { organisationId: { in: organisationIds.filter((id) => readsFor(actor, id)) } };
  return db.prisma.mailAddress.findMany({ where, orderBy: { address: "asc" } });
}

/** Acts for one airline with a member's rights, under a name that shows in its history. */
export async function airlineActor(tx: Tx, organisationId: string, address: string): Promise<Actor> {
  const airlines = await tx.airline.findMany({ where: { organisationId } });
  const designators = airlines.map(({ designator }) => designator);
  return {
    userId: `mail:${organisationId}`,
    name: `${address} (by mail)`,
    isAdministrator: false,
    memberships: [{ organisationId, kind: "airline", role: "member", designators, airportCodes: [] }],
  };
}

async function managedAirline({ tx, actor }: Change, id: string): Promise<Organisation> {
  const organisation = readsFor(actor, id) && (await tx.organisation.findUnique({ where: { id } }));
  if (!organisation) throw notFound("organisation", "organisationId");
  if (!actsFor(actor, id)) throw forbidden("A read-only member cannot change addresses.");
  if (organisation.kind !== "airline") throw invalid("organisationId", "Only an airline registers addresses.");
  await lock(tx, `addresses ${id}`);
  return organisation;
}

export function registerMailAddress(
  call: Call,
  input: AddressInput & { readonly getsListings: boolean },
): Promise<Organisation> {
  const { organisationId, getsListings } = input;
  return transact(call, { action: "registerMailAddress", input }, async (change) => {
    const airline = await managedAirline(change, organisationId);
    const address = validEmail("address", input.address);
    if (address === call.mail?.from) throw invalid("address", "This is the coordinator's own address.");
    const { mailAddress } = change.tx;
    if ((await mailAddress.count({ where: { organisationId, address: { not: address } } })) >= MAX_ADDRESSES) {
      throw new Refusal("limit_exceeded", `An airline has at most ${MAX_ADDRESSES} addresses.`);
    }
    await mailAddress.upsert({
      where: { organisationId_address: { organisationId, address } },
      create: { organisationId, address, getsListings },
      update: { getsListings },
    });
    const summary = `Registered ${address} for ${airline.name}, ${getsListings ? "with" : "without"} SALs and SHLs.`;
    await audit(change, { organisationId, summary });
    return airline;
  });
}

export function removeMailAddress(call: Call, input: AddressInput): Promise<Organisation> {
  const { organisationId } = input;
  return transact(call, { action: "removeMailAddress", input }, async (change) => {
    const airline = await managedAirline(change, organisationId);
    const where = { organisationId, address: validEmail("address", input.address) };
    if (!(await dropAddress(change.tx, where))) return airline;
    await audit(change, { organisationId, summary: `Removed the address ${where.address} of ${airline.name}.` });
    return airline;
  });
}
