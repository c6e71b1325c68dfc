// SAQ: what would be available. Each question is asked as an SCR would ask it, and then undone.
import { type Call, changePeriod, Refusal } from "#libs/coordination/platform/index.ts";
import type { Period } from "#libs/db/index.ts";
import type { SlotMessage } from "#libs/formats/index.ts";
import { editRequests } from "./edits.ts";
import type { Instruction, ScrMessage } from "./instructions.ts";
import { PENDING_NOTE, repliesTo, type Reply } from "./reply.ts";

/** Each takes the period's lock. */
const MAX_TRIALS = 50;

/** What an SCR would give or offer is information, and what it would cancel is still held. */
const AS_INFORMATION: Readonly<Record<string, string | undefined>> = { K: "I", O: "I", P: "I", X: "H" };

function tryOne(call: Call, periodId: string, instruction: Instruction): Promise<Reply> {
  return changePeriod(call, { action: "submitScr", periodId, input: null, dryRun: true }, async (locked) => {
    // Confirming could give room to the waitlist, and the answer is about what is free now.
    const change = { ...locked, period: { ...locked.period, autoConfirm: false } };
    const { outcomes } = await editRequests(change, [instruction]);
    const [{ to, lines, notes }] = await repliesTo(change, outcomes);
    const isTrial = outcomes[0].echo !== "W";
    return {
      to,
      lines: isTrial ? lines.map((line) => ({ ...line, action: AS_INFORMATION[line.action] ?? line.action })) : lines,
      notes: notes.filter((note) => note !== PENDING_NOTE),
    };
  });
}

/** The replies to those of the messages that are SAQs. No question bears on another. */
export async function tryOut(
  call: Call,
  period: Period,
  messages: readonly ScrMessage[],
): Promise<Map<SlotMessage, Reply[]>> {
  const saqs = messages.filter(({ message }) => message.type === "SAQ");
  if (saqs.flatMap(({ instructions }) => instructions).length > MAX_TRIALS)
    throw new Refusal("limit_exceeded", `Ask about at most ${MAX_TRIALS} requests or changes at once.`);
  const isPublished = period.publishedVersionId !== null;
  const note = isPublished
    ? "Nothing is changed or held for you. Ask for a time with an SCR."
    : "No slots are allocated yet, so it is too early to say what is free.";
  const replies = new Map<SlotMessage, Reply[]>();
  for (const { message, instructions } of saqs) {
    const own: Reply[] = [{ to: Number.MAX_SAFE_INTEGER, lines: [], notes: [note] }];
    for (const instruction of isPublished ? instructions : []) own.push(await tryOne(call, period.id, instruction));
    replies.set(message, own);
  }
  return replies;
}
