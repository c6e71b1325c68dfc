import * as mails from "#libs/coordination/mail/index.ts";
import { readsFor } from "#libs/coordination/platform/index.ts";
import { userById } from "../people/loaders.ts";
import { periodOf } from "../periods/loaders.ts";
import { type Feature, feedPage, listLoader, localId, optionalLocalId, required } from "../platform/index.ts";

const addressesOf = listLoader(mails.mailAddressesOf, ({ organisationId }) => organisationId);

const repliesTo = listLoader(
  ({ db }, ids) => db.prisma.mail.findMany({ where: { answersId: { in: ids.map(Number) } }, orderBy: { id: "asc" } }),
  ({ answersId }) => String(answersId),
);

function ofAirline<T extends { organisationId: string }>(args: T): T {
  return { ...args, organisationId: localId("Organisation", args.organisationId, "organisationId") };
}

export const mailFeature: Feature = {
  nodes: { Mail: mails.findMail },
  resolvers: {
    Query: {
      async mailService(_root, _args, { mail, db, actor }) {
        if (!mail) return null;
        const mailbox = actor && (await db.prisma.mailbox.findFirst({ orderBy: { lastReadAt: "desc" } }));
        return { address: mail.from, readsMailbox: !!mail.imapUrl, lastReadAt: mailbox?.lastReadAt };
      },
      mailLog: (_root, args, context) => feedPage(args, mails.mailLog(context, args.filter ?? {})),
    },
    Mutation: {
      registerMailAddress: (_root, args, context) => mails.registerMailAddress(context, ofAirline(args)),
      removeMailAddress: (_root, args, context) => mails.removeMailAddress(context, ofAirline(args)),
      answerMail: (_root, { input }, context) =>
        mails.answerMail(context, {
          ...input,
          id: localId("Mail", input.id, "id"),
          periodId: optionalLocalId("Period", input.periodId, "periodId"),
        }),
      dismissMail: (_root, { id, note }, context) => mails.dismissMail(context, localId("Mail", id, "id"), note),
      resendMail: (_root, { id, idempotencyKey }, context) =>
        mails.resendMail(context, localId("Mail", id, "id"), idempotencyKey).then(() => ({ count: 1 })),
      setDigest: (_root, { on }, context) => mails.setDigest(context, on),
    },
    Mail: {
      text: (mail, _args, { actor }) =>
        mails.readsAsCoordinator(actor, mail) ? mail.text : (mail.ownText ?? mail.text),
      attachments: (mail, _args, { actor }) => (mails.readsAsCoordinator(actor, mail) ? mail.attachments : []),
      period: ({ periodId }, _args, context) => (periodId ? periodOf(context, { periodId }) : null),
      replies: async ({ id }, _args, context) =>
        (await repliesTo(context, String(id))).filter(
          (reply) => mails.readsAsCoordinator(context.actor, reply) || readsFor(context.actor, reply.organisationId),
        ),
      viewerCanHandle: (mail, _args, { actor }) => mails.viewerCan.handle(actor, mail),
      viewerCanResend: (mail, _args, { actor }) => mails.viewerCan.resend(actor, mail),
    },
    Organisation: { mailAddresses: ({ id }, _args, context) => addressesOf(context, id) },
    Viewer: {
      getsDigest: async ({ userId }, _args, context) => (await required(userById(context, userId))).getsDigest,
    },
  },
};
