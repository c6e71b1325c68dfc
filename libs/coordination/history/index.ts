export { auditEvent, auditLog } from "./audit-log.ts";
export { storiesOf, type StoryEntry } from "./story.ts";
export { describeDifference, describeOperationChange } from "./revisions.ts";
