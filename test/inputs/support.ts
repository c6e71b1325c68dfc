import type { Client } from "#test/support/index.ts";

export const WEEK = { firstDate: "2027-04-05", lastDate: "2027-04-11" };
export const DAILY = { ...WEEK, days: "1234567" };

const REFUSAL = `__typename ... on Refusal { code message problems { field file row message suggestions } }
  ... on Conflict { currentRevision }`;

/** Writes a value as GraphQL. A string such as `"!ARRIVAL"` is an enum value. */
function literal(value: unknown): string {
  if (typeof value === "string" && value.startsWith("!")) return value.slice(1);
  if (Array.isArray(value)) return `[${value.map(literal).join(", ")}]`;
  if (typeof value !== "object" || value === null) return JSON.stringify(value);
  const given = Object.entries(value).filter(([, part]) => part !== undefined);
  return `{${given.map(([name, part]) => `${name}: ${literal(part)}`).join(", ")}}`;
}

/** A mutation's answer: its refusal, or what `success` selects. */
export async function mutate(client: Client, name: string, args: object, success = "") {
  const data = await client.query(`mutation { ${name}(${literal(args).slice(1, -1)}) { ${REFUSAL} ${success} } }`);
  return data[name];
}

export function fieldsAtFault(refusal): string[] {
  return refusal.problems.map(({ field }) => field);
}

export async function createPeriod(coordinator: Client, input: object = {}): Promise<string> {
  const period = { name: "Week", ...WEEK, airports: ["CAN", "SZX"], ...input };
  const made = await mutate(coordinator, "createPeriod", { input: period }, "... on Period { id }");
  if (!made.id) throw new Error(made.message);
  return made.id;
}

export async function readPeriod(client: Client, id: string, selection: string) {
  return (await client.query(`{ period(id: "${id}") { ${selection} } }`)).period;
}
