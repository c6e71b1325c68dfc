import {
  anyOf,
  type Database,
  type MemberRole,
  type OrganisationKind,
  runPrepared,
  sharedRead,
  sql,
  type Tx,
} from "#libs/db/index.ts";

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

const ACTOR_COLUMNS = sql`u.id AS "userId", u.name, u."isAdministrator", coalesce((
    SELECT json_agg(json_build_object(
      'organisationId', o.id, 'kind', o.kind, 'role', m.role,
      'designators', ARRAY(SELECT designator FROM "Airline" WHERE "organisationId" = o.id ORDER BY 1),
      'airportCodes', ARRAY(SELECT code FROM "Airport" WHERE "operatorId" = o.id ORDER BY 1)
    ) ORDER BY m."createdAt")
    FROM "Member" m JOIN "Organisation" o ON o.id = m."organisationId" WHERE m."userId" = u.id
  ), '[]') AS memberships`;

export async function loadActor(tx: Tx, userId: string): Promise<Actor | null> {
  const rows = await runPrepared<Actor>(tx, sql`SELECT ${ACTOR_COLUMNS} FROM "User" u WHERE u.id = ${userId}`);
  return rows[0] ?? null;
}

function rightsOf({ isAdministrator, memberships }: Actor): string[] {
  const held = memberships.flatMap(({ organisationId, role, designators, airportCodes }) =>
    ["reads", role === "member" ? "acts" : "reads", ...designators, ...airportCodes].map(
      (right) => `${organisationId} ${right}`,
    ),
  );
  return isAdministrator ? ["administrator", ...held] : held;
}

/** Whether its user has lost any right since `actor` was loaded. Slotwright itself and a mail's sender are no users. */
export async function hasLostRights(tx: Tx, actor: Actor): Promise<boolean> {
  const kept = new Set(rightsOf((await loadActor(tx, actor.userId)) ?? actor));
  return rightsOf(actor).some((right) => !kept.has(right));
}

// A key's use is noted once a minute: noting every use would turn each read into a write.
const ownerOfKey = sharedRead<Actor & { hash: string }>(
  (hashes) => sql`WITH noted AS (UPDATE "ApiKey" SET "lastUsedAt" = now() WHERE id = ANY (ARRAY(
      SELECT id FROM "ApiKey" WHERE hash = ${anyOf(hashes, "text")}
        AND ("lastUsedAt" IS NULL OR "lastUsedAt" < now() - interval '1 minute') FOR UPDATE SKIP LOCKED)))
    SELECT k.hash, ${ACTOR_COLUMNS} FROM "ApiKey" k JOIN "User" u ON u.id = k."userId"
    WHERE k.hash = ${anyOf(hashes, "text")}`,
  ({ hash }) => hash,
);

export async function loadKeyOwner(db: Database, keyHash: string): Promise<Actor | null> {
  const found = await ownerOfKey(db, keyHash);
  if (!found) return null;
  const { hash: _hash, ...actor } = found;
  return actor;
}

const ownerOfSession = sharedRead<Actor & { token: string }>(
  (tokens) => sql`SELECT s.token, s.id AS "sessionId", ${ACTOR_COLUMNS}
    FROM "Session" s JOIN "User" u ON u.id = s."userId" WHERE s.token = ${anyOf(tokens, "text")} AND s."expiresAt" > now()`,
  ({ token }) => token,
);

export async function loadSessionOwner(db: Database, sessionToken: string): Promise<Actor | null> {
  const found = await ownerOfSession(db, sessionToken);
  if (!found) return null;
  const { token: _token, ...actor } = found;
  return actor;
}
