import { readPoints, readRunRules, WITHOUT_RULES } from "#libs/coordination/runs/index.ts";
import { WITHOUT_SOLVER } from "#libs/coordination/versions/index.ts";
import { idLoader, listLoader, rowLoader } from "../platform/index.ts";

/** Checks no rights: use it only for the coordinator. */
export const runById = idLoader(({ db }, ids) =>
  db.prisma.run.findMany({ where: { id: { in: ids } }, omit: WITHOUT_RULES }),
);

export const rulesOfRun = idLoader(({ db }, ids) => readRunRules(db.prisma, ids));

export const versionOfSolve = rowLoader(
  ({ db }, ids) => db.prisma.version.findMany({ where: { runId: { in: ids }, origin: "solve" }, omit: WITHOUT_SOLVER }),
  (version) => version.runId ?? "",
);

export const pointsOfRun = listLoader(
  ({ db }, ids) => readPoints(db.prisma, ids),
  (point) => point.runId,
);
