import { type DraftHeader, type DraftKind, findHeaders } from "#libs/coordination/drafts/index.ts";
import { type Context, rowLoader } from "../platform/index.ts";

function headerLoader(kind: DraftKind): (context: Context, id: string | null) => Promise<DraftHeader | null> {
  return rowLoader(
    ({ db }, ids) => findHeaders(db.prisma, kind, "id", ids),
    ({ id }) => id,
  );
}

/** A capacity declaration or a scenario set, without its content. Checks no rights. */
export const headerById = { capacity: headerLoader("capacity"), scenarios: headerLoader("scenarios") };
