export type { StoryEntry as StoryEntryModel } from "#libs/coordination/history/index.ts";
export type { AuditEvent as AuditEventModel } from "#libs/db/index.ts";
