import { execFile } from "node:child_process";
import { readFileSync } from "node:fs";
import { promisify } from "node:util";
import { parse } from "yaml";
import { freePort } from "#libs/runtime/index.ts";
import { Client } from "#test/support/client.ts";
import { createDatabase } from "#test/support/database.ts";
import { importProblem, smallProblem } from "#test/support/periods.ts";
import { CliProcess, killProcesses, runCli } from "#test/support/processes.ts";
import { queueSolve } from "#test/support/runs.ts";

const { services, volumes } = parse(readFileSync("docker-compose.yml", "utf8"), { merge: true });

afterAll(killProcesses);

test("every service has a health check, the database has a volume, and nothing runs as root or has a password built in", () => {
  for (const name of ["postgres", "api", "worker"]) expect(services[name].healthcheck.test[0]).toBe("CMD");
  expect(Object.keys(volumes)).toContain(services.postgres.volumes[0].split(":")[0]);
  expect(services.postgres.user).toBe("postgres");
  expect(
    readFileSync("Dockerfile", "utf8")
      .match(/^(FROM|USER) .*/gm)
      ?.at(-1),
  ).toBe("USER node");
  expect(services.postgres.environment.POSTGRES_PASSWORD).toMatch(/^\$\{POSTGRES_PASSWORD:\?/);
  expect(
    new URL(services.api.environment.DATABASE_URL.replace(/\$\{POSTGRES_PASSWORD:\?.*?\}/, "given")).password,
  ).toBe("given");
  // Either would stop `--scale worker=N`.
  expect([services.worker.ports, services.worker.container_name]).toEqual([undefined, undefined]);
});

test("the services' commands work together as plain processes, started at once on an empty database", async () => {
  const DATABASE_URL = await createDatabase({ migrated: false });
  async function start(name: string, extraFlags: string[]) {
    const { command, environment, healthcheck } = services[name];
    const defaults = Object.entries<string>(environment).map(([key, value]) => [
      key,
      value.replace(/^\$\{\w+:-(.*)\}$/, "$1"),
    ]);
    const port = String(await freePort());
    const onPort = (words: string[]) => words.map((word) => word.replace("3000", port));
    const child = new CliProcess([...onPort(command), ...extraFlags], {
      ...Object.fromEntries(defaults),
      DATABASE_URL,
    });
    await child.printed(/is ready/);
    const [, program, ...args] = onPort(healthcheck.test);
    await promisify(execFile)(program, args);
    return { child, url: `http://127.0.0.1:${port}` };
  }
  const all = await Promise.all([
    start("api", ["--no-web"]),
    start("api", ["--no-web"]),
    start("worker", []),
    start("worker", []),
  ]);
  expect(all.filter(({ child }) => child.stderr.includes("migration applied"))).toHaveLength(1);

  const key = (await runCli(["admin", "key"], { DATABASE_URL })).stdout.trim();
  const client = new Client(all[0].url, { authorization: `Bearer ${key}` });
  const periodId = await importProblem(client, smallProblem());
  const changes = await client
    .at(all[1].url)
    .subscribe(
      "subscription ($periodId: ID!) { periodChanged(periodId: $periodId) { topic period { versions { totalCount } } } }",
      { periodId },
    );
  await queueSolve(client, periodId);
  let change;
  do change = (await changes.next()).periodChanged;
  while (change.topic !== "VERSIONS");
  expect(change.period.versions.totalCount).toBe(1);
  for (const { code } of await Promise.all(all.map(({ child }) => child.stop()))) expect(code).toBe(0);
});
