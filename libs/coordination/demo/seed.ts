import { createUser } from "#libs/coordination/platform/auth/index.ts";
import type { Actor } from "#libs/coordination/platform/index.ts";
import { insertCase } from "#libs/coordination/imports/index.ts";
import type { Tx, User } from "#libs/db/index.ts";
import { MS_PER_DAY } from "#libs/domain/index.ts";
import { SIMULATED_UTC_OFFSET_MINUTES } from "#libs/simulation/index.ts";
import { demoProblem } from "./problem.ts";

export const COORDINATOR_EMAIL = "coordinator@demo.invalid";

/** The largest airlines get an account. */
export const DEMO_AIRLINES = ["CZ", "ZH"] as const;

export function airlineEmail(designator: string): string {
  return `${designator.toLowerCase()}@demo.invalid`;
}

/** Demo users have no password: the one-click sign-in is their only way in. */
async function addMember(tx: Tx, organisationId: string, name: string, email: string): Promise<User> {
  const user = await createUser(tx, { name, email, isDemo: true });
  await tx.member.create({ data: { organisationId, userId: user.id, role: "member" } });
  return user;
}

/** A generated period past its deadline, with a coordinator, two airlines and an airport to sign in as. */
export async function seedDemo(tx: Tx): Promise<void> {
  const office = await tx.organisation.create({ data: { kind: "coordinator", name: "Demo coordination office" } });
  const { id: userId, name } = await addMember(tx, office.id, "Demo coordinator", COORDINATOR_EMAIL);
  const actor: Actor = {
    userId,
    name,
    isAdministrator: false,
    memberships: [
      { organisationId: office.id, kind: "coordinator", role: "member", designators: [], airportCodes: [] },
    ],
  };
  const fields = {
    name: "South China, one week",
    utcOffset: SIMULATED_UTC_OFFSET_MINUTES,
    submissionDeadline: new Date((Math.floor(Date.now() / MS_PER_DAY) - 1) * MS_PER_DAY),
    autoConfirm: true,
    rules: "guidelines" as const,
  };
  const period = await insertCase({ tx, actor, action: "importCase" }, fields, demoProblem());

  await tx.$executeRaw`UPDATE "Organisation" SET name = 'Demo airline ' || name WHERE kind = 'airline'`;
  for (const designator of DEMO_AIRLINES) {
    const { organisationId } = await tx.airline.findUniqueOrThrow({ where: { designator } });
    await addMember(tx, organisationId, `${designator} scheduler`, airlineEmail(designator));
  }
  const [code] = period.airportCodes;
  const operator = await tx.organisation.create({ data: { kind: "airport", name: `Demo airport ${code}` } });
  await tx.airport.update({ where: { code }, data: { operatorId: operator.id } });
  await addMember(tx, operator.id, `${code} planner`, "airport@demo.invalid");
}
