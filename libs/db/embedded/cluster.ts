import { execFile, spawn } from "node:child_process";
import { randomBytes } from "node:crypto";
import fs from "node:fs";
import { join } from "node:path";
import { setTimeout as sleep } from "node:timers/promises";
import { promisify } from "node:util";
import { freePort, OperatorError } from "#libs/runtime/index.ts";
import { withConnection } from "../connections.ts";
import { binariesFor, postgresAccount } from "./binaries.ts";
import { findProcess } from "./processes.ts";

interface Access {
  readonly port: number;
  readonly password: string;
}

const START_TIMEOUT_MS = 120_000;
// The backends of a killed server need a moment to notice and let go of its shared memory.
const LAUNCH_ATTEMPTS = 10;
const SERVER_SETTINGS = {
  listen_addresses: "127.0.0.1",
  unix_socket_directories: "",
  timezone: "UTC",
  max_connections: "200",
  shared_buffers: "256MB",
  work_mem: "16MB",
  random_page_cost: "1.1",
  log_checkpoints: "off",
  log_min_error_statement: "panic",
  log_error_verbosity: "terse",
};

/** The PostgreSQL files of one data folder, and the server on them. */
export class Cluster {
  private readonly clusterDir: string;
  private readonly accessFile: string;
  private readonly logFile: string;

  constructor(
    private readonly dataDir: string,
    private readonly settings: Readonly<Record<string, string>> = {},
  ) {
    this.clusterDir = join(dataDir, "postgres");
    this.accessFile = join(dataDir, "postgres.json");
    this.logFile = join(dataDir, "postgres.log");
  }

  exists(): boolean {
    return fs.existsSync(this.clusterDir);
  }

  url(): string {
    const { port, password } = this.readAccess();
    return `postgresql://postgres:${password}@127.0.0.1:${port}/postgres`;
  }

  /** The server's process id, or null if none runs. */
  pid(): number | null {
    try {
      const pid = parseInt(fs.readFileSync(join(this.clusterDir, "postmaster.pid"), "utf8"));
      const found = findProcess(pid);
      return found && (found.command ?? "postgres") === "postgres" ? pid : null;
    } catch {
      return null;
    }
  }

  /**
   * Creates the files if need be. A server left behind by a killed Slotwright is adopted. With `samePort` it does not
   * move to a free port, since clients already hold its address.
   */
  async start({ samePort = false } = {}): Promise<void> {
    if (!this.exists()) await this.create();
    for (let attempt = 1; attempt <= LAUNCH_ATTEMPTS; attempt++) {
      const pid = this.pid() ?? (await this.launch(samePort));
      if (await this.waitUntilReady(pid)) return;
      await sleep(300);
    }
    const lastLine = fs.readFileSync(this.logFile, "utf8").trim().split("\n").at(-1);
    throw new OperatorError(`PostgreSQL did not start. ${this.logFile} ends: ${lastLine}`);
  }

  async stop(): Promise<void> {
    if (this.pid() !== null) await this.run("pg_ctl", this.clusterDir, ["stop", "-m", "fast"]);
  }

  /** False if process `pid` ends first. */
  async waitUntilReady(pid: number): Promise<boolean> {
    const deadlineMs = Date.now() + START_TIMEOUT_MS;
    while (findProcess(pid)) {
      try {
        if (this.pid() !== null) return await withConnection(this.url(), async () => true);
      } catch {
        // It is still starting or recovering.
      }
      if (Date.now() > deadlineMs) throw new OperatorError(`PostgreSQL does not answer: see ${this.logFile}.`);
      await sleep(25);
    }
    return false;
  }

  private readAccess(): Access {
    return JSON.parse(fs.readFileSync(this.accessFile, "utf8")) as Access;
  }

  private writeAccess(access: Access): void {
    fs.writeFileSync(`${this.accessFile}.new`, JSON.stringify(access), { mode: 0o600, flush: true });
    fs.renameSync(`${this.accessFile}.new`, this.accessFile);
  }

  /** Works in a draft folder, so that a first start that is cut short leaves no half-made database. */
  private async create(): Promise<void> {
    const draft = fs.mkdtempSync(`${this.clusterDir}.new-`);
    const password = randomBytes(24).toString("hex");
    const account = postgresAccount();
    const cluster = join(draft, "cluster");
    fs.mkdirSync(cluster);
    if (account) for (const folder of [draft, cluster]) fs.chownSync(folder, account.uid, account.gid);
    const passwordFile = join(draft, "password");
    fs.writeFileSync(passwordFile, password);
    fs.chmodSync(passwordFile, 0o644);
    const sync = this.settings.fsync === "off" ? ["--no-sync"] : [];
    const flags = [
      "-U",
      "postgres",
      "-A",
      "scram-sha-256",
      "--pwfile=../password",
      "-E",
      "UTF8",
      "--locale=C",
      ...sync,
    ];
    try {
      await this.run("initdb", cluster, flags);
      this.writeAccess({ port: 0, password });
      fs.renameSync(cluster, this.clusterDir);
    } finally {
      fs.rmSync(draft, { recursive: true });
    }
  }

  private async launch(samePort: boolean): Promise<number> {
    const access = this.readAccess();
    const port = samePort ? access.port : await freePort(access.port);
    this.writeAccess({ ...access, port });
    // PostgreSQL would mistake a dead server that nobody has collected for a live one.
    fs.rmSync(join(this.clusterDir, "postmaster.pid"), { force: true });
    const settings = Object.entries({ ...SERVER_SETTINGS, ...this.settings, port });
    const { file, flags, options } = this.command("postgres", this.clusterDir);
    const log = fs.openSync(this.logFile, "a", 0o600);
    // Detached, so that Ctrl-C reaches only Slotwright, which drains first and stops the database last.
    const server = spawn(file, [...flags, ...settings.flatMap(([name, value]) => ["-c", `${name}=${value}`])], {
      ...options,
      detached: true,
      stdio: ["ignore", log, log],
    });
    fs.closeSync(log);
    server.unref();
    return server.pid ?? new Promise((_, reject) => server.once("error", reject));
  }

  private async run(program: string, cwd: string, extraFlags: string[]): Promise<void> {
    const { file, flags, options } = this.command(program, cwd);
    await promisify(execFile)(file, [...flags, ...extraFlags], options).catch((error: Error & { stderr?: string }) => {
      const [reason] = (error.stderr || error.message).split("\n");
      throw new OperatorError(`The embedded PostgreSQL failed (${reason}). Mend that, or set DATABASE_URL.`);
    });
  }

  private command(program: string, cwd: string): { file: string; flags: string[]; options: object } {
    const account = postgresAccount();
    // `nobody` may not walk down from a private folder such as /root, but may use the folder it was started in.
    const reachable = account && process.platform === "linux" ? "/proc/self/cwd" : cwd;
    const file = join(binariesFor(this.dataDir, cwd), program);
    return {
      file,
      flags: ["-D", reachable],
      options: { ...account, cwd, env: { PATH: process.env.PATH, LC_ALL: "C" } },
    };
  }
}
