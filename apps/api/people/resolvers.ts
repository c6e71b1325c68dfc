import { listApiKeys } from "#libs/coordination/platform/auth/index.ts";
import { actsFor, readsFor } from "#libs/coordination/platform/index.ts";
import * as people from "#libs/coordination/people/index.ts";
import { canCreatePeriods } from "#libs/coordination/periods/index.ts";
import { arrayPage, type Feature, globalId, listingPage, localId, required } from "../platform/index.ts";
import {
  airlinesOf,
  coordinatedBy,
  invitationsOf,
  membersOf,
  operatedBy,
  organisationById,
  userById,
} from "./loaders.ts";

const ONE = { count: 1 };

export const peopleFeature: Feature = {
  nodes: {
    User: people.findUser,
    async Organisation(context, id) {
      const organisation = await organisationById(context, id);
      return organisation?.kind === "coordinator" || readsFor(context.actor, id) ? organisation : null;
    },
    async Member({ db, actor }, id) {
      const member = await db.prisma.member.findUnique({ where: { id } });
      return member && readsFor(actor, member.organisationId) ? member : null;
    },
    async Invitation({ db, actor }, id) {
      const invitation = await db.prisma.invitation.findFirst({ where: { id, ...people.openInvitations() } });
      return invitation && actsFor(actor, invitation.organisationId) ? invitation : null;
    },
  },
  resolvers: {
    Viewer: {
      user: ({ userId }, _args, context) => required(userById(context, userId)),
      memberships: ({ userId }, _args, { db }) =>
        db.prisma.member.findMany({ where: { userId }, orderBy: { createdAt: "asc" } }),
      apiKeys: ({ userId }, _args, { db }) => listApiKeys(db.prisma, userId),
      viewerCanAdminister: (actor) => actor.isAdministrator,
      viewerCanCreatePeriod: canCreatePeriods,
    },
    Organisation: {
      designators: async ({ id }, _args, context) =>
        (await airlinesOf(context, id)).map(({ designator }) => designator),
      airports: ({ id, kind }, _args, context) => (kind === "coordinator" ? coordinatedBy : operatedBy)(context, id),
      members: async ({ id }, page, context) =>
        arrayPage(page, readsFor(context.actor, id) ? await membersOf(context, id) : []),
      invitations: async ({ id }, page, context) =>
        arrayPage(page, actsFor(context.actor, id) ? await invitationsOf(context, id) : []),
      viewerCanManageMembers: ({ id }, _args, { actor }) => actsFor(actor, id),
    },
    Member: {
      user: ({ userId }, _args, context) => required(userById(context, userId)),
      organisation: ({ organisationId }, _args, context) => required(organisationById(context, organisationId)),
    },
    Invitation: {
      organisation: ({ organisationId }, _args, context) => organisationById(context, organisationId),
    },
    ApiKey: { id: ({ id }) => globalId("ApiKey", id) },
    Query: {
      viewer: (_root, _args, { actor }) => actor,
      organisations: (_root, args, context) => listingPage(args, people.listOrganisations(context, args)),
      users: (_root, args, context) => listingPage(args, people.listUsers(context, args.search)),
      invitation: (_root, { token }, { db }) => people.findInvitation(db.prisma, token),
    },
    Mutation: {
      createOrganisation: (_root, { input, idempotencyKey }, context) =>
        people.createOrganisation(context, input, idempotencyKey),
      updateOrganisation: (_root, { input }, context) =>
        people.updateOrganisation(context, { ...input, id: localId("Organisation", input.id, "id") }),
      inviteMember: (_root, { input: { organisationId, ...input } }, context) =>
        people.inviteMember(context, {
          ...input,
          organisationId: organisationId == null ? null : localId("Organisation", organisationId, "organisationId"),
        }),
      revokeInvitation: async (_root, { id }, context) => ({
        count: await people.revokeInvitation(context, localId("Invitation", id)),
      }),
      acceptInvitation: (_root, { input }, context) => people.acceptInvitation(context, input),
      changeMemberRole: (_root, { id, role }, context) => people.changeMemberRole(context, localId("Member", id), role),
      removeMember: (_root, { id }, context) => people.removeMember(context, localId("Member", id)).then(() => ONE),
      demoteAdministrator: (_root, { userId }, context) =>
        people.demoteAdministrator(context, localId("User", userId, "userId")),
      changePassword: (_root, { currentPassword, newPassword }, context) =>
        people.changePassword(context, currentPassword, newPassword).then(() => ONE),
      issuePasswordReset: (_root, { userId }, context) =>
        people.issuePasswordReset(context, localId("User", userId, "userId")),
      resetPassword: (_root, { token, newPassword }, context) => people.resetPassword(context, token, newPassword),
      createApiKey: (_root, { name }, context) =>
        people.createApiKey(context, name).then(({ key, apiKey }) => ({ apiKey, secret: key })),
      revokeApiKey: (_root, { id }, context) => people.revokeApiKey(context, localId("ApiKey", id)).then(() => ONE),
    },
  },
};
