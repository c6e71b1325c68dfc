import type { StoryEntry } from "#libs/coordination/history/index.ts";
import type { AuditEvent } from "#libs/db/index.ts";

export type AuditEventModel = AuditEvent;
export type StoryEntryModel = StoryEntry;
