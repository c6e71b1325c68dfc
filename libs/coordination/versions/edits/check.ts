import { type InputIssue, invalid, refuseIssues } from "#libs/coordination/platform/index.ts";
import { checkTimeOfDay } from "#libs/domain/index.ts";
import { type StoredAllocation, slotOf, type Snapshot } from "../store/index.ts";
import type { CheckedEdit } from "./apply.ts";

const MAX_EDITS = 5000;

export interface SlotEdit {
  /** Null where the caller's id names no request. */
  readonly requestId: string | null;
  readonly time?: number | null;
  readonly reject?: boolean | null;
  readonly pinned?: boolean | null;
}

function checkValues({ time, reject, pinned }: SlotEdit, path: string): InputIssue[] {
  if (time == null) {
    return reject || pinned != null ? [] : [{ field: path, message: "Give a time, `reject` or `pinned`." }];
  }
  if (reject) return [{ field: `${path}.reject`, message: "Give a time or `reject`, not both." }];
  return checkTimeOfDay(`${path}.time`, time).map(({ field, message, suggestions }) => ({
    field,
    message,
    suggestions,
  }));
}

/** Refuses every bad edit at once. */
export function checkEdits(edits: readonly SlotEdit[], base: StoredAllocation, snapshot: Snapshot): CheckedEdit[] {
  if (edits.length === 0 || edits.length > MAX_EDITS) {
    throw invalid("edits", `Give 1 to ${MAX_EDITS.toLocaleString("en")} edits.`);
  }
  const wanted = new Set(edits.map(({ requestId }) => requestId));
  const known = new Map(
    snapshot.revisions.filter(({ requestId }) => wanted.has(requestId)).map((each) => [each.requestId, each]),
  );
  const issues: InputIssue[] = [];
  const checked = new Map<string, CheckedEdit>();
  edits.forEach((edit, index) => {
    const refuse = (message: string): void => void issues.push({ field: `edits.${index}.requestId`, message });
    issues.push(...checkValues(edit, `edits.${index}`));
    const revision = known.get(edit.requestId ?? "");
    if (!revision) return refuse("This period has no such request, or it has been withdrawn.");
    const reference = revision.request.id;
    if (checked.has(reference)) return refuse(`${reference} is edited twice.`);
    if (edit.time == null && !edit.reject && !slotOf(base, revision)) {
      return refuse(`Version ${base.version.number} has no slot for ${reference}. Give it a time, or reject it.`);
    }
    const [timeMinutes, pinned] = [edit.time ?? undefined, edit.pinned ?? undefined];
    checked.set(reference, { reference, timeMinutes, pinned, reject: edit.reject ?? false });
  });
  refuseIssues(issues);
  return [...checked.values()];
}
