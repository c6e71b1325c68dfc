import { useRef, useState } from "react";
import { type Refusal, useAction } from "#apps/web/client/index.ts";
import type { ImportAction, ImportScheduleInput, SchedulePreviewFragment } from "#apps/web/generated/graphql.ts";
import { graphql } from "#apps/web/generated/index.ts";

graphql(`
  fragment SchedulePreview on ScheduleImport {
    format
    fingerprint
    withdrawsMissing
    added
    changed
    withdrawn
    unchanged
    errors {
      ...Problem
    }
    warnings {
      ...Problem
    }
    changes(action: $action, first: 1000, skip: $skip) {
      totalCount
      nodes {
        action
        row
        airline
        flight
        airport
        otherAirport
        kind
        time
        firstDate
        lastDate
        days
        priorityClass
        detail
      }
    }
  }
`);

const PREVIEW = graphql(`
  mutation PreviewSchedule($input: ImportScheduleInput!, $action: ImportAction, $skip: Int!) {
    previewSchedule(input: $input) {
      ...SchedulePreview
      ...Refused
    }
  }
`);

/** As `changes` above reads them. */
export const CHANGES_PER_PAGE = 1000;

/** Which of the changes are shown. */
export interface ChangesView {
  readonly action?: ImportAction;
  /** From 0. */
  readonly page: number;
}

export interface Preview {
  readonly input: ImportScheduleInput;
  readonly view: ChangesView;
  readonly result: SchedulePreviewFragment;
}

interface PreviewState {
  /** Always of the input that was last given to `read`. */
  readonly preview: Preview | null;
  readonly pending: boolean;
  readonly refusal: Refusal | null;
  /** Null where it was refused. */
  read(input: ImportScheduleInput, view?: ChangesView): Promise<SchedulePreviewFragment | null>;
}

export function usePreview(): PreviewState {
  const action = useAction(PREVIEW, { readOnly: true });
  const [preview, setPreview] = useState<Preview | null>(null);
  const [pending, setPending] = useState(false);
  const latest = useRef(0);
  async function read(input: ImportScheduleInput, view: ChangesView = { page: 0 }): ReturnType<PreviewState["read"]> {
    const turn = ++latest.current;
    setPending(true);
    setPreview((old) => (old?.input === input ? old : null));
    const result = await action.run({ input, action: view.action, skip: view.page * CHANGES_PER_PAGE });
    if (turn !== latest.current) return result;
    setPreview(result && { input, view, result });
    setPending(false);
    return result;
  }
  return { preview, pending, refusal: pending || preview ? null : action.refusal, read };
}
