// Capacity declarations and scenario sets are drafted and published in one way.
export {
  type DraftContent,
  type DraftHeader,
  type DraftKind,
  findContents,
  findHeaders,
  publishDraft,
  saveDraft,
  STORED_CAPACITY,
  type StoredCapacity,
} from "./store.ts";
export { defineDrafts, type DraftForm, type Drafts, type FileProposal, proposeFile } from "./use-cases.ts";
export { checkWindows, type WindowsForm, windowsOf } from "./windows.ts";
