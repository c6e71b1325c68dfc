import { findHeaders } from "#libs/coordination/drafts/index.ts";
import { idLoader } from "../platform/index.ts";

/** A capacity declaration or a scenario set, without its content. Checks no rights. */
export const headerById = {
  capacity: idLoader(({ db }, ids) => findHeaders(db.prisma, "capacity", "id", ids)),
  scenarios: idLoader(({ db }, ids) => findHeaders(db.prisma, "scenarios", "id", ids)),
};
