import { openInvitations } from "#libs/coordination/people/index.ts";
import { idLoader, listLoader } from "../platform/index.ts";

export const userById = idLoader(({ db }, ids) => db.prisma.user.findMany({ where: { id: { in: ids } } }));

export const organisationById = idLoader(({ db }, ids) =>
  db.prisma.organisation.findMany({ where: { id: { in: ids } } }),
);

export const airlinesOf = listLoader(
  ({ db }, ids) =>
    db.prisma.airline.findMany({ where: { organisationId: { in: ids } }, orderBy: { designator: "asc" } }),
  (airline) => airline.organisationId,
);

export const [coordinatedBy, operatedBy] = (["coordinatorId", "operatorId"] as const).map((column) =>
  listLoader(
    ({ db }, ids) => db.prisma.airport.findMany({ where: { [column]: { in: ids } }, orderBy: { code: "asc" } }),
    (airport) => airport[column] ?? "",
  ),
);

export const membersOf = listLoader(
  ({ db }, ids) => db.prisma.member.findMany({ where: { organisationId: { in: ids } }, orderBy: { createdAt: "asc" } }),
  (member) => member.organisationId,
);

export const invitationsOf = listLoader(
  ({ db }, ids) =>
    db.prisma.invitation.findMany({
      where: { organisationId: { in: ids }, ...openInvitations() },
      orderBy: { createdAt: "asc" },
    }),
  (invitation) => invitation.organisationId ?? "",
);
