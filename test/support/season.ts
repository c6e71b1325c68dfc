import type { Problem } from "#libs/domain/index.ts";
import { writeCaseFiles } from "#libs/formats/index.ts";
import type { Client } from "./client.ts";
import { waitFor } from "./wait.ts";

const REFUSAL = "... on Refusal { code message problems { field row message } }";

/** Sends `field(arguments)`, selects `selection` of its success, and throws on a refusal. */
export async function mutate(
  client: Client,
  signature: string,
  field: string,
  selection: string,
  variables: Record<string, unknown>,
) {
  const { result } = await client.query(
    `mutation ${signature} { result: ${field} { ${selection} ${REFUSAL} } }`,
    variables,
  );
  if (result.code) throw new Error(JSON.stringify(result));
  return result;
}

/** Returns the new period's id. */
export async function importProblem(client: Client, problem: Problem, name = "Season", key?: string): Promise<string> {
  const files = writeCaseFiles(problem).map((file) => ({
    name: file.name,
    content: Buffer.from(file.bytes).toString("base64"),
  }));
  const signature = "($input: ImportCaseInput!, $key: String)";
  const field = "importCase(input: $input, idempotencyKey: $key)";
  return (await mutate(client, signature, field, "... on Period { id }", { input: { name, files }, key })).id;
}

/** Returns the run's id. */
export async function queueSolve(client: Client, periodId: string, options: object = { gap: 0.5 }): Promise<string> {
  const input = { periodId, tau: 5, options };
  return (await mutate(client, "($input: SolveInput!)", "solve(input: $input)", "... on Run { id }", { input })).id;
}

export async function readRun(client: Client, id: string) {
  const query =
    "query ($id: ID!) { run(id: $id) { status failure startedAt progress { objective } version { id number } } }";
  return (await client.query(query, { id })).run;
}

export function runEnded(client: Client, id: string, timeoutMs?: number) {
  return waitFor(async () => {
    const run = await readRun(client, id);
    return !["QUEUED", "RUNNING"].includes(run.status) && run;
  }, timeoutMs);
}

export async function publishVersion(client: Client, id: string): Promise<void> {
  await mutate(client, "($id: ID!)", "publishVersion(id: $id)", "... on Version { id }", { id });
}
