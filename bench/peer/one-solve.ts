// One solve by the peer, in a process of its own. The task comes on standard input.
import { json } from "node:stream/consumers";
import type { Problem } from "#libs/domain/index.ts";
import { evaluate } from "#libs/evaluation/index.ts";
import { timed } from "../support.ts";
import { type PeerOptions, solveLazily } from "./lazy-mip.ts";

export interface PeerResult {
  readonly seconds: number;
  readonly cpuSeconds: number;
  /** Null where the time ran out. */
  readonly objective: number | null;
}

const { problem, options } = (await json(process.stdin)) as { problem: Problem; options: PeerOptions };
const before = process.cpuUsage();
const { value: shifts, seconds } = await timed(() => solveLazily(problem, options));
const { user, system } = process.cpuUsage(before);
const evaluation = shifts && evaluate(problem, shifts, options);
if (evaluation?.faults.length) throw new Error(`The peer's allocation breaks a rule: ${evaluation.faults[0].message}`);
const result: PeerResult = { seconds, cpuSeconds: (user + system) / 1e6, objective: evaluation?.objective ?? null };
console.log(JSON.stringify(result));
