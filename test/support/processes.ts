import { type ChildProcess, spawn } from "node:child_process";
import { createRequire } from "node:module";
import { join } from "node:path";
import { pathToFileURL } from "node:url";
import { PACKAGE_ROOT, USES_BUNDLE } from "#libs/runtime/index.ts";

type Environment = Record<string, string | undefined>;

export interface Exit {
  /** Null if a signal ended it. */
  readonly code: number | null;
  readonly stdout: string;
  readonly stderr: string;
}

const ENTRY = USES_BUNDLE
  ? [join(PACKAGE_ROOT, "dist/cli.js")]
  : [
      "--import",
      pathToFileURL(createRequire(import.meta.url).resolve("tsx")).href,
      join(PACKAGE_ROOT, "apps/cli/main.ts"),
    ];

/** Without the settings of whoever runs the tests, which may name their real database. */
function inheritedEnvironment(): Environment {
  const isSetting = (name: string) => /^(DATABASE_URL|PORT|NODE_ENV|SLOTWRIGHT_(?!WEB_DIST_DIR).*)$/.test(name);
  return Object.fromEntries(Object.entries(process.env).filter(([name]) => !isSetting(name)));
}

export const API_ONLY = ["--no-web", "--no-worker"];

const alive = new Set<CliProcess>();

/** A real `slotwright` process. */
export class CliProcess {
  stdout = "";
  stderr = "";
  readonly exited: Promise<Exit>;
  private readonly child: ChildProcess;

  /** `entry` is what Node runs, where that is not this checkout's command line. */
  constructor(args: string[], env: Environment = {}, entry: readonly string[] = ENTRY) {
    this.child = spawn(process.execPath, [...entry, ...args], {
      env: { ...inheritedEnvironment(), ...env } as NodeJS.ProcessEnv,
      stdio: ["ignore", "pipe", "pipe"],
    });
    this.child.stdout!.setEncoding("utf8").on("data", (text) => (this.stdout += text));
    this.child.stderr!.setEncoding("utf8").on("data", (text) => (this.stderr += text));
    alive.add(this);
    this.exited = new Promise((resolve) => {
      this.child.once("close", (code) => {
        alive.delete(this);
        resolve({ code, stdout: this.stdout, stderr: this.stderr });
      });
    });
  }

  get pid(): number {
    return this.child.pid!;
  }

  /** Waits for `pattern` on standard output. Throws if the process ends first. */
  printed(pattern: RegExp): Promise<RegExpExecArray> {
    return new Promise((resolve, reject) => {
      const look = () => pattern.test(this.stdout) && resolve(pattern.exec(this.stdout)!);
      this.child.stdout!.on("data", look);
      look();
      void this.exited.then(({ code, stderr }) => reject(new Error(`slotwright ended with ${code}:\n${stderr}`)));
    });
  }

  stop(signal: NodeJS.Signals = "SIGTERM"): Promise<Exit> {
    this.child.kill(signal);
    return this.exited;
  }
}

/** Runs a command to its end. */
export function runCli(args: string[], env?: Environment): Promise<Exit> {
  return new CliProcess(args, env).exited;
}

/** `slotwright serve` on a free port, once it is ready. Give it DATABASE_URL or --data-dir. */
export async function spawnServer(
  flags: string[],
  env?: Environment,
  entry?: readonly string[],
): Promise<CliProcess & { url: string }> {
  const server = new CliProcess(["serve", "--port", "0", ...flags], env, entry);
  const [, url] = await server.printed(/ready at (http:[^\s,]+)/);
  return Object.assign(server, { url });
}

/** `slotwright worker`, once it is ready. */
export async function spawnWorker(flags: string[], env?: Environment): Promise<CliProcess> {
  const worker = new CliProcess(["worker", ...flags], env);
  await worker.printed(/worker is ready/);
  return worker;
}

/** For `afterAll`: ends whatever this test file started and did not stop. */
export async function killProcesses(): Promise<void> {
  await Promise.all([...alive].map((process) => process.stop("SIGKILL")));
}
