import { type Period, type Prisma, sql } from "#libs/db/index.ts";
import type { Actor, Membership } from "./actor.ts";
import { forbidden, notFound, Refusal, wrongState } from "./refusal.ts";

/** What somebody may see and do in one period. Mutations and `viewerCan` fields both read it. */
export interface PeriodAccess {
  readonly takesPart: boolean;
  /** Nobody changes anything in a closed period, except to open it again. */
  readonly isOpen: boolean;
  /** Its coordinator, also a read-only one, or an administrator. */
  readonly readsDrafts: boolean;
  readonly coordinates: boolean;
  /** The airlines whose requests are the viewer's own. */
  readonly designators: readonly string[];
  /** Those of them for which the viewer may act. */
  readonly actingDesignators: readonly string[];
  /** The period's airports that the viewer operates. */
  readonly airportCodes: readonly string[];
}

function acts({ role }: Membership): boolean {
  return role === "member";
}

export function requireActor({ actor }: { readonly actor: Actor | null }): Actor {
  if (!actor) throw new Refusal("unauthenticated", "Sign in, or send an API key as `Authorization: Bearer`.");
  return actor;
}

export function requireAdministrator(call: { readonly actor: Actor | null }): Actor {
  const actor = requireActor(call);
  if (!actor.isAdministrator) throw forbidden("Only an administrator may do this.");
  return actor;
}

export function readsFor(actor: Actor | null, organisationId: string | null): boolean {
  return !!actor && (actor.isAdministrator || actor.memberships.some((own) => own.organisationId === organisationId));
}

export function actsFor(actor: Actor | null, organisationId: string | null): boolean {
  if (!actor) return false;
  return actor.isAdministrator || actor.memberships.some((own) => own.organisationId === organisationId && acts(own));
}

export function accessTo(
  actor: Actor | null,
  period: Pick<Period, "coordinatorId" | "airportCodes" | "phase">,
): PeriodAccess {
  const memberships = actor?.memberships ?? [];
  const readsDrafts = readsFor(actor, period.coordinatorId);
  const airportCodes = memberships
    .flatMap((own) => own.airportCodes)
    .filter((code) => period.airportCodes.includes(code));
  return {
    // Any airline may ask for slots in any period.
    takesPart: readsDrafts || airportCodes.length > 0 || memberships.some(({ kind }) => kind === "airline"),
    isOpen: period.phase !== "closed",
    readsDrafts,
    coordinates: actsFor(actor, period.coordinatorId),
    designators: memberships.flatMap((own) => own.designators),
    actingDesignators: memberships.filter(acts).flatMap((own) => own.designators),
    airportCodes,
  };
}

/** `takesPart`, as a filter. */
export function visiblePeriods({ isAdministrator, memberships }: Actor): Prisma.PeriodWhereInput {
  if (isAdministrator || memberships.some(({ kind }) => kind === "airline")) return {};
  return {
    OR: [
      { coordinatorId: { in: memberships.map((own) => own.organisationId) } },
      { airportCodes: { hasSome: memberships.flatMap((own) => own.airportCodes) } },
    ],
  };
}

/** The access of somebody who takes part. To all others the period does not exist. */
export function requirePart(
  actor: Actor,
  period: Period | null | undefined,
  what = "period",
  field?: string,
): { period: Period; access: PeriodAccess } {
  const access = period && accessTo(actor, period);
  if (!period || !access?.takesPart) throw notFound(what, field);
  return { period, access };
}

export function requireCoordinator({ coordinates }: PeriodAccess): void {
  if (!coordinates) throw forbidden("Only the period's coordinator may do this.");
}

export function requireOpen({ phase }: Pick<Period, "phase">): void {
  if (phase === "closed") throw wrongState("This period is closed.");
}

/** An airline's business with the coordinator: its threads, offers and history. */
export function readsAirline(access: PeriodAccess, designator: string): boolean {
  return access.readsDrafts || access.designators.includes(designator);
}

export function canSubmit(access: PeriodAccess): boolean {
  return access.coordinates || access.actingDesignators.length > 0;
}

/** A coordinator may enter requests that reach it by other means. */
export function requestsFor(access: PeriodAccess, designator: string): boolean {
  return access.coordinates || access.actingDesignators.includes(designator);
}

/** `readsAirline`, as a filter. An airport reads no request as it stands: see requests/published.ts. */
export function readableRequests({ readsDrafts, designators }: PeriodAccess): Prisma.Sql {
  if (readsDrafts) return sql`true`;
  return designators.length === 1 ? sql`airline = ${designators[0]}` : sql`airline = ANY (${designators}::text[])`;
}

/** Airlines plan against what all have asked for, as totals. An airport's totals count only published slots. */
export function readsDemand({ readsDrafts, designators, airportCodes }: PeriodAccess): boolean {
  return readsDrafts || designators.length > 0 || airportCodes.length === 0;
}
