import type { TypedDocumentNode } from "@apollo/client";
import { useMemo } from "react";
import { type Action, type LiveQuery, type Topics, useAction, useLiveQuery } from "#apps/web/client/index.ts";
import type { PublicationFragment, RefusalCode } from "#apps/web/generated/graphql.ts";
import { usePeriod } from "#apps/web/shell/index.ts";
import { useUrlState } from "#apps/web/ui/index.ts";
import { type Edits, useEdits } from "./use-edits.ts";

type Stored<Value> = PublicationFragment & Value;

interface DraftQuery<Value> {
  readonly period: {
    readonly published: Stored<Value> | null;
    readonly draft: Stored<Value> | null;
    readonly history: { readonly nodes: readonly PublicationFragment[] };
  } | null;
  /** The address may name a node of any type. */
  readonly earlier?: Stored<Value> | { readonly __typename: string } | null;
}

type DraftRef = { periodId: string; expectedRevision: number };
type SaveInput = { periodId: string; expectedRevision?: number; note?: string };
type Mutation<Result, Variables> = TypedDocumentNode<{ result: Result | { refusalCode: RefusalCode } }, Variables>;

/** How one kind of list is drafted and published. The API holds a `Value` where the editor holds `Item`s. */
interface DraftKind<Value, Item, Content, Data extends DraftQuery<Value>> {
  readonly title: string;
  readonly query: TypedDocumentNode<Data, { id: string; earlierId: string; withEarlier: boolean }>;
  readonly topics: Topics;
  readonly save: Mutation<{ revision: number }, { input: SaveInput & Content }>;
  readonly publish: Mutation<{ number: number | null }, DraftRef>;
  readonly discard: Mutation<object, DraftRef>;
  /** Must stay the same function from one drawing to the next. */
  toItems(value: Value): readonly Item[];
  toInput(items: readonly Item[]): Content;
  announce(number: number | null): string;
}

export interface Draft<Item, Data = unknown> {
  readonly title: string;
  readonly query: LiveQuery<Data>;
  /** What the server holds of the draft. */
  readonly stored: PublicationFragment | null;
  /** Newest first. */
  readonly history: readonly PublicationFragment[];
  readonly published: readonly Item[] | undefined;
  /** An earlier publication that the address asks for. */
  readonly earlier: PublicationFragment | undefined;
  readonly edits: Edits<readonly Item[]>;
  /** The earlier publication's, or else the draft's. */
  readonly shown: readonly Item[];
  readonly editable: boolean;
  readonly actions: Record<"save" | "publish" | "discard", Omit<Action<never, never>, "run">>;
  /** Each of the three gives null where it was refused. */
  save(note: string | undefined): Promise<{ revision: number } | null>;
  publish(revision: number): Promise<object | null>;
  discard(revision: number): Promise<object | null>;
}

export function useDraft<Value, Item, Content, Data extends DraftQuery<Value>>(
  kind: DraftKind<Value, Item, Content, Data>,
): Draft<Item, Data> {
  const { title, toItems } = kind;
  const { id: periodId, editable } = usePeriod();
  const earlierId = useUrlState().get("published") ?? "";
  const query = useLiveQuery(kind.query, { id: periodId, earlierId, withEarlier: earlierId !== "" }, kind.topics);
  const { published: latest, draft: stored = null, history } = query.data?.period ?? {};
  const node = query.data?.earlier;
  const earlier = node && "authorName" in node && node.id !== latest?.id ? node : undefined;

  const published = useMemo(() => (latest ? toItems(latest) : undefined), [latest, toItems]);
  const saved = useMemo(() => (stored ? toItems(stored) : (published ?? [])), [stored, published, toItems]);
  const earlierItems = useMemo(() => earlier && toItems(earlier), [earlier, toItems]);
  const edits = useEdits<readonly Item[]>(`${title} ${periodId}`, saved, stored?.revision);
  const save = useAction(kind.save);
  const publish = useAction(kind.publish, { success: ({ number }) => kind.announce(number) });
  const discard = useAction(kind.discard);
  return {
    title,
    query,
    stored,
    history: history?.nodes ?? [],
    published,
    earlier,
    edits,
    shown: earlierItems ?? edits.content,
    editable: editable && !earlier,
    actions: { save, publish, discard },
    async save(note) {
      const input = { periodId, expectedRevision: edits.revision, note, ...kind.toInput(edits.content) };
      const result = await save.run({ input });
      if (result) edits.markSaved(result.revision);
      return result;
    },
    publish: (expectedRevision) => publish.run({ periodId, expectedRevision }),
    discard: (expectedRevision) => discard.run({ periodId, expectedRevision }),
  };
}
