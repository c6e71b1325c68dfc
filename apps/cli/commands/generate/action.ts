import { writeFile } from "node:fs/promises";
import { join } from "node:path";
import { checkProblem, counted, formatUtcOffset, isError } from "#libs/domain/index.ts";
import { canonicalAirport, writeCaseFolder } from "#libs/formats/index.ts";
import { generateProblem, SIMULATED_UTC_OFFSET_MINUTES, type GenerateOptions } from "#libs/simulation/index.ts";
import { airportsOf } from "../../case/read.ts";
import type { JsonFlag } from "../../flags/common.ts";
import { caseFileIn, refuseWriting } from "../../output/files.ts";
import { printJson } from "../../output/terminal.ts";

export interface GenerateFlags extends GenerateOptions, JsonFlag {
  readonly force?: boolean;
}

export async function generate(folder: string, { force, json, ...options }: GenerateFlags): Promise<void> {
  const present = await caseFileIn(folder);
  if (present && !force) throw new Error(`${folder} already has ${present}. Add --force to replace the case.`);
  const given = options.airports;
  const problem = generateProblem({
    ...options,
    airports: typeof given === "object" ? given.map(canonicalAirport) : given,
  });
  const tooLarge = checkProblem(problem).find(isError);
  if (tooLarge) throw new Error(tooLarge.message);

  const { firstDate, lastDate, requests, links, scenarios } = problem;
  const [airports, utcOffset] = [airportsOf(problem), formatUtcOffset(SIMULATED_UTC_OFFSET_MINUTES)];
  const summary =
    `A simulated case: ${counted(requests.length, "request")} at ${airports.join(", ")}, from ${firstDate} to ${lastDate} ` +
    `on UTC${utcOffset}, with ${counted(links.length, "link")} and ${counted(scenarios.length, "scenario")}.`;
  await writeCaseFolder(folder, problem).catch((error) => refuseWriting(folder, error));
  const note = `No flight, limit or weather here is real. slotwright generate wrote it from ${JSON.stringify(options)}.`;
  await writeFile(join(folder, "SIMULATED.md"), `${summary}\n\n${note}\n`);
  const counts = { requests: requests.length, links: links.length, scenarios: scenarios.length };
  if (json) printJson({ folder, simulated: true, airports, firstDate, lastDate, utcOffset, ...counts });
  else console.log(`${summary}\nWrote it to ${folder}.`);
}
