export interface Statement {
  /** Where it starts in its file. */
  readonly line: number;
  /** Without its comments and its semicolon. */
  readonly text: string;
}

/** A migration's SQL, in the order in which it runs. */
interface MigrationSteps {
  /** Committed first, since PostgreSQL lets no transaction use an enum value that it has added. They can be repeated. */
  readonly enumAdditions: Statement[];
  /** All the rest, for one transaction. */
  readonly body: Statement[];
}

/** A statement that cannot run, or has failed. */
export class StatementError extends Error {
  constructor(
    readonly line: number,
    reason: string,
  ) {
    super(reason);
  }
}

const WORD = /[\w\P{ASCII}][\w$\P{ASCII}]*/u;
const QUOTED_NAME = /(?:"[^"]*")+/u;
const LINE_COMMENT = /--[^\n\r]*/u;
const STRING = /[eE]'(?:[^'\\]|\\.|'')*'|'[^']*'/su;
const DOLLAR_QUOTE = /(?<tag>\$(?!\d)[\w\P{ASCII}]*\$).*?\k<tag>/su;
const PUBLIC_PREFIX = /(?:"public"|public)\./u;
const TOKEN = [LINE_COMMENT, STRING, DOLLAR_QUOTE, PUBLIC_PREFIX, QUOTED_NAME, WORD, /\s+|./su]
  .map(({ source }) => source)
  .join("|");

const NAME = `(?:${QUOTED_NAME.source}|${WORD.source})`;
const ADDS_ENUM_VALUE = new RegExp(
  String.raw`^ALTER\s+TYPE\s+(${NAME})\s+ADD\s+VALUE\s*(?:IF\s+NOT\s+EXISTS\s*)?`,
  "iu",
);
const CHANGES_TYPE = /^(CREATE|ALTER|DROP)\s+TYPE\b/i;
const BEGINS_OR_COMMITS = /^(BEGIN|START|COMMIT|END)(\s+(WORK|TRANSACTION))?$/i;
const CONTROLS_TRANSACTION = /^(BEGIN|START|COMMIT|END|ABORT|ROLLBACK(?!\s+TO\b)|PREPARE\s+TRANSACTION)\b/i;
const NAMES_SCHEMA = /\bpublic"?\.["\w]|\bsearch_path\b|\bSET\s+SCHEMA\b/i;

/** Block comments nest, which is beyond a regular expression. */
function endOfBlockComment(sql: string, start: number): number {
  let depth = 0;
  for (const { 0: mark, index } of sql.slice(start).matchAll(/\/\*|\*\//g)) {
    depth += mark === "/*" ? 1 : -1;
    if (depth === 0) return start + index + mark.length;
  }
  throw new StatementError(sql.slice(0, start).split("\n").length, "this comment is never closed");
}

function* tokensOf(sql: string): Generator<string> {
  const token = new RegExp(TOKEN, "suy");
  for (let start = 0, end; start < sql.length; start = end) {
    token.lastIndex = start;
    end = sql.startsWith("/*", start) ? endOfBlockComment(sql, start) : start + token.exec(sql)![0].length;
    yield sql.slice(start, end);
  }
}

/** Splits where psql does. It leaves out `public.` before names, so that the statements work in any schema. */
export function splitStatements(sql: string): Statement[] {
  const statements: Statement[] = [];
  let [text, line, firstLine, depth, inRoutineBody] = ["", 1, 1, 0, false];
  for (const token of tokensOf(sql)) {
    if (!text) firstLine = line;
    line += token.split("\n").length - 1;
    if (token === ";" && depth === 0) {
      if (text) statements.push({ line: firstLine, text: text.trimEnd() });
      [text, inRoutineBody] = ["", false];
      continue;
    }
    const opensBody = /^ATOMIC$/i.test(token) && /\bBEGIN\s+$/i.test(text);
    inRoutineBody ||= opensBody;
    if (token === "(" || opensBody || (inRoutineBody && /^CASE$/i.test(token))) depth++;
    if (token === ")" || (inRoutineBody && /^END$/i.test(token))) depth--;
    if (!/^"?public"?\.$/.test(token)) text = (text + (/^(--|\/\*)/.test(token) ? " " : token)).trimStart();
  }
  return text ? [...statements, { line: firstLine, text: text.trimEnd() }] : statements;
}

function mentions({ text }: Statement, name: string): boolean {
  const plain = (token: string): string => (token.startsWith('"') ? token.slice(1, -1) : token.toLowerCase());
  return [...tokensOf(text)].map(plain).includes(plain(name));
}

/** Drops the BEGIN and COMMIT that Prisma writes, and refuses what would reach outside our transaction or schema. */
export function stepsOf(sql: string): MigrationSteps {
  const steps: MigrationSteps = { enumAdditions: [], body: [] };
  for (const { line, text } of splitStatements(sql)) {
    if (BEGINS_OR_COMMITS.test(text)) continue;
    if (CONTROLS_TRANSACTION.test(text)) throw new StatementError(line, "a migration may not control its transaction");
    if (NAMES_SCHEMA.test(text))
      throw new StatementError(line, "a migration may not choose a schema, since a restore runs it in another");
    const [addition, type] = ADDS_ENUM_VALUE.exec(text) ?? [];
    if (!addition) steps.body.push({ line, text });
    else if (steps.body.some((earlier) => CHANGES_TYPE.test(earlier.text) && mentions(earlier, type)))
      throw new StatementError(line, `${type} is changed above, so add this value in the next migration`);
    else {
      const value = text.slice(addition.length);
      steps.enumAdditions.push({ line, text: `ALTER TYPE ${type} ADD VALUE IF NOT EXISTS ${value}` });
    }
  }
  return steps;
}
