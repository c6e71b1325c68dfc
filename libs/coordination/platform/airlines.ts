import type { Tx } from "#libs/db/index.ts";
import type { Actor } from "./actor.ts";

/** The organisation behind each designator that has one. The actor's own need no query. */
export async function airlineOwners(
  tx: Tx,
  designators: Iterable<string>,
  actor?: Actor,
): Promise<Map<string, string>> {
  const owners = new Map(
    actor?.memberships.flatMap((own) => own.designators.map((designator) => [designator, own.organisationId])),
  );
  const others = [...new Set(designators)].filter((designator) => !owners.has(designator));
  const airlines = others.length > 0 ? await tx.airline.findMany({ where: { designator: { in: others } } }) : [];
  for (const { designator, organisationId } of airlines) owners.set(designator, organisationId);
  return owners;
}
