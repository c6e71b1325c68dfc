import { readFileSync } from "node:fs";
import { parse } from "csv-parse/sync";
import { runCli } from "./processes.ts";

type Environment = Parameters<typeof runCli>[1];

/** Standard output of a command that must succeed. */
export async function cliOutput(args: string[], env?: Environment): Promise<string> {
  const { code, stdout, stderr } = await runCli(args, env);
  if (code !== 0) throw new Error(`slotwright ${args.join(" ")} ended with ${code}:\n${stderr}`);
  return stdout;
}

export async function cliJson(args: string[], env?: Environment) {
  return JSON.parse(await cliOutput([...args, "--json"], env));
}

/** Standard error of a command that must fail in plain words, with nothing on standard output. */
export async function cliFailure(args: string[], env?: Environment): Promise<string> {
  const { code, stdout, stderr } = await runCli(args, env);
  expect({ code, stdout }).toEqual({ code: 1, stdout: "" });
  expect(stderr).not.toMatch(/^\s+at /m);
  return stderr;
}

export function csvRows(path: string): Record<string, string>[] {
  return parse(readFileSync(path), { columns: true, bom: true });
}
