import type { Database, MemberRole, OrganisationKind } from "#libs/db/index.ts";

export interface Membership {
  readonly organisationId: string;
  readonly kind: OrganisationKind;
  readonly role: MemberRole;
  readonly designators: readonly string[];
  /** The airports that it operates. */
  readonly airportCodes: readonly string[];
}

/** Who is acting, with all that the policy needs to know of them. */
export interface Actor {
  readonly userId: string;
  readonly name: string;
  readonly isAdministrator: boolean;
  readonly memberships: readonly Membership[];
  /** Absent when they came with an API key. */
  readonly sessionId?: string;
}

/** Does what nobody asked for at that moment, such as confirming from the waitlist or ending an overdue offer. */
export const SYSTEM_ACTOR: Actor = { userId: "system", name: "Slotwright", isAdministrator: true, memberships: [] };

// Every request pays for one of these, so each is a single prepared statement on the bare pool.
const SELECT_ACTOR = `SELECT u.id AS "userId", u.name, u."isAdministrator", coalesce((
    SELECT json_agg(json_build_object(
      'organisationId', o.id, 'kind', o.kind, 'role', m.role,
      'designators', ARRAY(SELECT designator FROM "Airline" WHERE "organisationId" = o.id ORDER BY 1),
      'airportCodes', ARRAY(SELECT code FROM "Airport" WHERE "operatorId" = o.id ORDER BY 1)
    ) ORDER BY m."createdAt")
    FROM "Member" m JOIN "Organisation" o ON o.id = m."organisationId" WHERE m."userId" = u.id
  ), '[]') AS memberships
  FROM "User" u`;

export async function loadActor({ pool }: Database, userId: string, sessionId?: string): Promise<Actor | null> {
  const { rows } = await pool.query<Actor>({
    name: "loadActor",
    text: `${SELECT_ACTOR} WHERE u.id = $1`,
    values: [userId],
  });
  return rows.length > 0 ? { ...rows[0], sessionId } : null;
}

/** Notes the key's use once a minute: noting every use would turn each read into a write. */
export async function loadKeyOwner({ pool }: Database, keyHash: string): Promise<Actor | null> {
  const text = `WITH noted AS (UPDATE "ApiKey" SET "lastUsedAt" = now()
      WHERE hash = $1 AND ("lastUsedAt" IS NULL OR "lastUsedAt" < now() - interval '1 minute'))
    ${SELECT_ACTOR} WHERE u.id = (SELECT "userId" FROM "ApiKey" WHERE hash = $1)`;
  return (await pool.query<Actor>({ name: "loadKeyOwner", text, values: [keyHash] })).rows[0] ?? null;
}
