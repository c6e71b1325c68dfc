import { accessTo, notFound } from "#libs/coordination/platform/index.ts";
import {
  type DraftContent,
  type DraftForm,
  type DraftHeader,
  type DraftKind,
  type Drafts,
  type FileProposal,
  findContents,
  findHeaders,
} from "#libs/coordination/drafts/index.ts";
import type { Period } from "#libs/db/index.ts";
import {
  arrayPage,
  type Connection,
  type Context,
  idLoader,
  listLoader,
  localPeriodId,
  namedFile,
  type PageArguments,
  readOptions,
} from "../platform/index.ts";
import type { MutationPublishCapacityArgs, MutationReadCapacityFileArgs } from "../generated/types.ts";
import { accessFor } from "../periods/loaders.ts";
import { headerById } from "./loaders.ts";

type Resolver<Parent, Args, Result> = (parent: Parent, args: Args, context: Context) => Promise<Result>;

interface DraftResolvers<Kind extends DraftKind, Form, Read> {
  readonly node: (context: Context, id: string) => Promise<DraftHeader | null>;
  readonly content: Resolver<DraftHeader, unknown, DraftContent[Kind]>;
  readonly latest: Resolver<Period, unknown, DraftHeader | undefined>;
  readonly draft: Resolver<Period, unknown, DraftHeader | undefined>;
  readonly history: Resolver<Period, PageArguments, Connection<DraftHeader>>;
  readonly save: Resolver<unknown, { input: Form; idempotencyKey?: string | null }, DraftHeader>;
  readonly publish: Resolver<unknown, MutationPublishCapacityArgs, DraftHeader>;
  readonly discard: Resolver<unknown, MutationPublishCapacityArgs, { count: number }>;
  readonly readFile: Resolver<unknown, MutationReadCapacityFileArgs, FileProposal<Read>>;
}

/** Capacity declarations and scenario sets have the same fields and mutations, under names of their own. */
export function draftResolvers<Kind extends DraftKind, Form extends DraftForm, Read>(
  drafts: Drafts<Kind, Form, Read>,
): DraftResolvers<Kind, Form, Read> {
  const { kind } = drafts;
  const contentById = idLoader(({ db }, ids) => findContents(db.prisma, kind, ids));
  const headersOf = listLoader(
    ({ db }, periodIds) => findHeaders(db.prisma, kind, "periodId", periodIds),
    ({ periodId }) => periodId,
  );
  async function published(context: Context, period: Period): Promise<DraftHeader[]> {
    return (await headersOf(context, period.id)).filter(({ number }) => number !== null);
  }
  async function node(context: Context, id: string): Promise<DraftHeader | null> {
    const header = await headerById[kind](context, id);
    const access = header && (await accessFor(context, header));
    return (header?.number === null ? access?.readsDrafts : access?.takesPart) ? header : null;
  }
  /** A late retry may name a draft that has been discarded since. */
  async function saved(context: Context, id: Promise<string>): Promise<DraftHeader> {
    const header = await node(context, await id);
    if (!header) throw notFound("draft");
    return header;
  }
  return {
    node,
    async content({ id }, _args, context) {
      const found = await contentById(context, id);
      if (!found) throw notFound("draft");
      return found.content;
    },
    latest: async (period, _args, context) => (await published(context, period)).at(0),
    async draft(period, _args, context) {
      if (!accessTo(context.actor, period).readsDrafts) return undefined;
      return (await headersOf(context, period.id)).find(({ number }) => number === null);
    },
    history: async (period, page, context) => arrayPage(page, await published(context, period)),
    save: (_root, { input, idempotencyKey }, context) =>
      saved(context, drafts.save(context, { ...input, periodId: localPeriodId(input.periodId) }, idempotencyKey)),
    publish: (_root, { periodId, expectedRevision, idempotencyKey }, context) =>
      saved(context, drafts.publish(context, localPeriodId(periodId), expectedRevision, idempotencyKey)),
    async discard(_root, { periodId, expectedRevision }, context) {
      await drafts.discard(context, localPeriodId(periodId), expectedRevision);
      return { count: 1 };
    },
    readFile: (_root, { periodId, file, options }, context) =>
      drafts.readFile(context, localPeriodId(periodId), namedFile(file), readOptions(options)),
  };
}
