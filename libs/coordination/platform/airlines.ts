import { groupBy } from "#libs/domain/index.ts";
import type { Change } from "./transaction.ts";

/** The organisation behind each designator that has one. The actor's own need no query. */
export async function airlineOwners(
  { tx, actor }: Change,
  designators: Iterable<string>,
): Promise<Map<string, string>> {
  const owners = new Map(
    actor.memberships.flatMap((own) => own.designators.map((designator) => [designator, own.organisationId])),
  );
  const others = [...new Set(designators)].filter((designator) => !owners.has(designator));
  const airlines = others.length > 0 ? await tx.airline.findMany({ where: { designator: { in: others } } }) : [];
  for (const { designator, organisationId } of airlines) owners.set(designator, organisationId);
  return owners;
}

/** Each airline's own items, with its organisation: a season's import must not flood an inbox or the audit log. */
export async function groupByAirline<T>(
  change: Change,
  items: readonly T[],
  airlineOf: (item: T) => string,
): Promise<{ airline: string; ownerId: string; own: T[] }[]> {
  const groups = groupBy(items, airlineOf);
  const owners = await airlineOwners(change, groups.keys());
  return [...groups].map(([airline, own]) => ({ airline, ownerId: owners.get(airline) as string, own }));
}
