import { memo, type ReactNode } from "react";
import { usePeriod } from "#apps/web/shell/index.ts";
import type { DeclaredLimit } from "#libs/domain/index.ts";
import type { Heading } from "../declaration/column.ts";
import { airportOf, type Entry, limitsOf } from "../declaration/entry.ts";
import { type LimitLine, LimitsPreview } from "./limits-preview.tsx";

interface DraftPreviewProps {
  readonly airport: string;
  readonly entries: readonly Entry[];
  readonly published: readonly Entry[] | undefined;
  /** Whether the two differ at this airport. */
  readonly isChanged: boolean;
  readonly isEditable: boolean;
  readonly focused: Heading | undefined;
  onFocus(heading: Heading | undefined): void;
}

/** A declaration's runway limits at one airport, beside the published ones. */
export const DraftPreview = memo(function DraftPreview(props: DraftPreviewProps): ReactNode {
  const { airport, published, isEditable } = props;
  const period = usePeriod();
  const here = (entries: readonly Entry[] = []): DeclaredLimit[] =>
    limitsOf(
      entries.filter((entry) => airportOf(entry) === airport),
      period,
    );
  const limits = here(props.entries);
  const lines: LimitLine[] = props.isChanged
    ? [
        { name: "Published limit", look: "formerLimit", limits: here(published) },
        { name: isEditable ? "Draft limit" : "This limit", look: "limit", limits },
      ]
    : [{ name: published ? "Declared limit" : "Draft limit", look: "limit", limits }];
  return (
    <LimitsPreview
      airport={airport}
      lines={lines}
      focused={props.focused}
      emptyHint={isEditable ? "One is drawn here as you type it." : "Its other limits still hold."}
      onLeaveRow={() => props.onFocus(undefined)}
    />
  );
});
