import {
  type Call,
  type ChangeOptions,
  changePeriod,
  type InputProblem,
  type PeriodChange,
  readingFiles,
} from "#libs/coordination/core/index.ts";
import { formatDayMonth, messagesBySeason, type SlotMessage, writeSlotMessages } from "#libs/formats/index.ts";
import { knownZones, periodToSubmitIn, today } from "../scope.ts";
import { answerLines } from "./answers.ts";
import { editRequests } from "./edits.ts";
import { type Reply, replyTo } from "./reply.ts";
import { readScr, type ScrMessage, type Step } from "./steps.ts";

export interface ScrReply {
  readonly dryRun: boolean;
  readonly text: string;
  readonly warnings: readonly InputProblem[];
}

/** Steps of one kind that follow each other act at once, which is quick and lets two changes swap their slots. */
function runsOf(steps: readonly Step[]): Step[][] {
  const runs: Step[][] = [];
  for (const step of steps) {
    if (runs.at(-1)?.[0].kind === step.kind) runs[runs.length - 1].push(step);
    else runs.push([step]);
  }
  return runs;
}

async function answer(
  change: PeriodChange,
  { message, steps }: ScrMessage,
  warnings: InputProblem[],
): Promise<SlotMessage[]> {
  const replies: Reply[] = [];
  for (const run of runsOf(steps)) {
    const done = await (run[0].kind === "answer" ? answerLines : editRequests)(change, run);
    for (const warning of done.warnings ?? []) warnings.push(warning);
    replies.push(await replyTo(change, done.outcomes), { lines: [], notes: done.notes ?? [] });
  }
  const { type, season, airport, reference = "" } = message;
  const notes = [...new Set(replies.flatMap((reply) => reply.notes))].map((text) => ({ kind: "SI" as const, text }));
  const empty = { type, season, airport, date: formatDayMonth(today()), lines: [] };
  const [first = empty, ...others] = messagesBySeason(
    type,
    airport,
    replies.flatMap((reply) => reply.lines),
    today(),
  );
  return [{ ...first, notes, replyTo: reference }, ...others];
}

/** Acts on each message of a text, all or nothing. A line that matches nothing is no fault: the reply says W. */
export async function submitScr(
  call: Call,
  periodId: string,
  text: string,
  options: Pick<ChangeOptions, "dryRun" | "idempotencyKey">,
): Promise<ScrReply> {
  const { period, access } = await periodToSubmitIn(call, periodId);
  const { messages, warnings: doubts } = await readScr(text, period, access, await knownZones(call.db.prisma));
  const attempt = { ...options, action: "submitScr", periodId, input: { periodId, text }, sharedUntilPublished: true };
  return changePeriod(call, attempt, async (change) => {
    const warnings = [...doubts];
    const replies: SlotMessage[] = [];
    for (const message of messages) replies.push(...(await answer(change, message, warnings)));
    return { dryRun: options.dryRun ?? false, text: await readingFiles(() => writeSlotMessages(replies)), warnings };
  });
}
