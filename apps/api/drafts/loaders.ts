import { type DraftHeader, type DraftKind, findHeaders } from "#libs/coordination/drafts/index.ts";
import { type Context, idLoader } from "../platform/index.ts";

function headerLoader(kind: DraftKind): (context: Context, id: string | null) => Promise<DraftHeader | null> {
  return idLoader(({ db }, ids) => findHeaders(db.prisma, kind, "id", ids));
}

/** A capacity declaration or a scenario set, without its content. Checks no rights. */
export const headerById = { capacity: headerLoader("capacity"), scenarios: headerLoader("scenarios") };
