import {
  type Call,
  type ChangeOptions,
  changePeriod,
  type InputIssue,
  type PeriodAccess,
  type PeriodChange,
  readingFiles,
  Refusal,
} from "#libs/coordination/platform/index.ts";
import { knownZones } from "#libs/coordination/periods/index.ts";
import type { Period, Tx } from "#libs/db/index.ts";
import { type SlotMessage, writeSlotMessages } from "#libs/formats/index.ts";
import { periodToSubmitIn } from "#libs/coordination/imports/index.ts";
import { answerLines } from "./answers.ts";
import { editRequests } from "./edits.ts";
import { type Instruction, onlyAsks, readScr, type ScrMessage } from "./instructions.ts";
import { repliesTo, type Reply, replyMessages } from "./reply.ts";
import { tryOut } from "./saq.ts";
import { answerQueries, checkQueryCount } from "./sir.ts";
import { changeWaitlist, waitlistReplies } from "./wcr.ts";

export interface ScrReply {
  readonly dryRun: boolean;
  /** The text only asked, so nothing is saved whether or not it was a dry run. */
  readonly isQuery: boolean;
  readonly text: string;
  readonly warnings: readonly InputIssue[];
}

/** Each batch is a change of its own, made while the period is locked. */
const MAX_BATCHES = 200;

/**
 * Instructions of one kind act at once, which is quick and lets two changes swap their slots. Where nothing competes
 * for room yet, an instruction may join an earlier batch, as long as it passes no other instruction of its flights.
 */
function batchesOf(instructions: readonly Instruction[], keepsOrder: boolean): Instruction[][] {
  const batches: Instruction[][] = [];
  const lastBatchOf = new Map<string, number>();
  for (const instruction of instructions) {
    const flights = [...instruction.named, ...instruction.asked].flatMap(({ ends }) =>
      ends.map(({ airline, flight }) => `${airline} ${flight}`),
    );
    let index = flights.reduce(
      (latest, flight) => Math.max(latest, lastBatchOf.get(flight) ?? 0),
      keepsOrder ? Math.max(0, batches.length - 1) : 0,
    );
    while (index < batches.length && batches[index][0].kind !== instruction.kind) index++;
    (batches[index] ??= []).push(instruction);
    for (const flight of flights) lastBatchOf.set(flight, index);
  }
  return batches;
}

async function answer(
  change: PeriodChange,
  message: SlotMessage,
  batches: readonly Instruction[][],
  warnings: InputIssue[],
): Promise<SlotMessage[]> {
  const replies: Reply[] = [];
  for (const batch of batches) {
    const isWcr = message.type === "WCR";
    const act = isWcr ? changeWaitlist : batch[0].kind === "answer" ? answerLines : editRequests;
    const done = await act(change, batch);
    for (const warning of done.warnings ?? []) warnings.push(warning);
    for (const reply of await (isWcr ? waitlistReplies : repliesTo)(change, done.outcomes)) replies.push(reply);
    replies.push({ to: Number.MAX_SAFE_INTEGER, lines: [], notes: done.notes ?? [] });
  }
  return replyMessages(message, replies);
}

/** For a text that only asks. */
async function answerAll(
  call: Call,
  period: Period,
  reader: PeriodAccess,
  messages: readonly ScrMessage[],
): Promise<SlotMessage[]> {
  checkQueryCount(messages.flatMap(({ message }) => message.queries ?? []));
  const trials = await tryOut(call, period, messages);
  const answers: SlotMessage[] = [];
  for (const { message } of messages) {
    const replies = trials.get(message) ?? (await answerQueries(call.db.prisma, period, reader, message));
    answers.push(...replyMessages(message, replies));
  }
  return answers;
}

interface ScrOptions extends Pick<ChangeOptions, "dryRun" | "idempotencyKey"> {
  /** Where the reply goes to an airline and not to the caller, queries show only what these designators may see. */
  readonly forDesignators?: readonly string[];
}

/**
 * Acts on each message of a text, all or nothing. A line that matches nothing is no error: the reply says W.
 * `onReply` runs in the same transaction as any change, which is how a mail acts only once.
 */
export async function submitScr(
  call: Call,
  periodId: string,
  text: string,
  { forDesignators, ...options }: ScrOptions,
  onReply?: (tx: Tx, reply: ScrReply) => Promise<void>,
): Promise<ScrReply> {
  const { period, access } = await periodToSubmitIn(call, periodId);
  const { messages, warnings: ofText } = await readScr(text, period, access, await knownZones(call.db.prisma));
  if (messages.some(onlyAsks)) {
    const reader = forDesignators ? { ...access, readsDrafts: false, designators: forDesignators } : access;
    const answers = await answerAll(call, period, reader, messages);
    return {
      dryRun: options.dryRun ?? false,
      isQuery: true,
      text: await readingFiles(() => writeSlotMessages(answers)),
      warnings: ofText,
    };
  }
  const changeOptions = {
    ...options,
    action: "submitScr",
    periodId,
    input: { periodId, text },
    sharedUntilPublished: true,
  };
  return changePeriod(call, changeOptions, async (change) => {
    const warnings = [...ofText];
    const replies: SlotMessage[] = [];
    const batches = messages.map(({ instructions }) =>
      batchesOf(instructions, change.period.publishedVersionId !== null),
    );
    if (batches.flat().length > MAX_BATCHES) {
      throw new Refusal(
        "limit_exceeded",
        `The text switches between airports or kinds of line more than ${MAX_BATCHES} times. Put lines of one kind together.`,
      );
    }
    for (const [index, { message }] of messages.entries())
      replies.push(...(await answer(change, message, batches[index], warnings)));
    const reply = {
      dryRun: options.dryRun ?? false,
      isQuery: false,
      text: await readingFiles(() => writeSlotMessages(replies)),
      warnings,
    };
    await onReply?.(change.tx, reply);
    return reply;
  });
}
