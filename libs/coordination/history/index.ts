export { auditEvent, auditLog } from "./audit-log.ts";
export { storiesOf, type StoryEntry } from "./story.ts";
export { describeDifference } from "./revisions.ts";
