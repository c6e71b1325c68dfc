import { solve, sweep } from "#libs/solver/index.ts";
import { paperCase } from "./solver/paper-case.ts";
import { printTable, timed, type BenchOptions } from "./support.ts";

const GAP = 0.01;
const TAUS = Array.from({ length: 31 }, (_, tau) => tau);

export async function run(options: BenchOptions): Promise<void> {
  const { name, problem } = await paperCase(options);
  const rows = [];
  for (const seed of options.full ? [1, 2, 3] : [1]) {
    const swept = await timed(() => sweep(problem, TAUS, { gap: GAP, seed }));
    const apart = await timed(async () => {
      for (const tau of TAUS) await solve(problem, { tau, gap: GAP, seed });
    });
    rows.push({
      seed,
      "sweep: s": swept.seconds.toFixed(1),
      "31 separate solves: s": apart.seconds.toFixed(1),
      "times faster": (apart.seconds / swept.seconds).toFixed(1),
      "largest gap": `${(Math.max(...swept.value.map(({ gap }) => gap)) * 100).toFixed(2)}%`,
      knee: swept.value.find(({ isKnee }) => isKnee)?.tau ?? "none",
    });
  }
  printTable(`A sweep of tau from 0 to 30 on ${name}, to a gap of 1%`, rows);
}
