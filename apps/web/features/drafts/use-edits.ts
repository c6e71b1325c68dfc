import { useState } from "react";

interface Unsaved<Content> {
  readonly content: Content;
  /** Of the saved draft on which the edits began; undefined where there was none. */
  readonly revision: number | undefined;
}

/** Outlives the page, so that a look at another one loses nothing. */
const unsaved = new Map<string, Unsaved<unknown>>();

function warnOfLoss(event: Event): void {
  event.preventDefault();
}

export interface Edits<Content> {
  /** The edits, or else what is saved. */
  readonly content: Content;
  readonly dirty: boolean;
  /** What to pass as `expectedRevision`. */
  readonly revision: number | undefined;
  /** Somebody else has saved or published since the edits began. */
  readonly conflicting: boolean;
  change(content: Content): void;
  /** Lets the edits replace what somebody else saved. */
  overwrite(): void;
  /** The edits are now the draft of this revision. */
  markSaved(revision: number): void;
  drop(): void;
}

/** Unsaved changes to a draft, which live updates leave alone. */
export function useEdits<Content>(name: string, saved: Content, savedRevision: number | undefined): Edits<Content> {
  const [edits, setEdits] = useState(unsaved.get(name) as Unsaved<Content> | undefined);
  // Stands in from a save until the saved draft has been read back, so that the old one never shows again.
  const [justSaved, setJustSaved] = useState<Unsaved<Content> & { readonly replaces: Content }>();
  const base = justSaved?.replaces === saved ? justSaved : { content: saved, revision: savedRevision };
  function keep(next: Unsaved<Content> | undefined): void {
    if (next) unsaved.set(name, next);
    else unsaved.delete(name);
    if (unsaved.size > 0) window.addEventListener("beforeunload", warnOfLoss);
    else window.removeEventListener("beforeunload", warnOfLoss);
    setEdits(next);
  }
  const { content, revision } = edits ?? base;
  return {
    content,
    revision,
    dirty: edits !== undefined,
    conflicting: revision !== base.revision,
    change: (next) => keep({ content: next, revision }),
    overwrite: () => keep({ content, revision: base.revision }),
    markSaved(next) {
      // What was typed while the save was under way is still to be saved.
      const latest = unsaved.get(name) as Unsaved<Content> | undefined;
      setJustSaved({ content, revision: next, replaces: saved });
      keep(latest && latest.content !== content ? { ...latest, revision: next } : undefined);
    },
    drop: () => keep(undefined),
  };
}
