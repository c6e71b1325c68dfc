import { invalid } from "#libs/coordination/platform/index.ts";

export function validReplyDate(replyBy: Date | null | undefined): Date | undefined {
  if (replyBy && replyBy <= new Date()) throw invalid("replyBy", "A reply date must lie in the future.");
  return replyBy ?? undefined;
}
