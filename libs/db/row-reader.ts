import pg from "pg";

export type RowReader = (fields: readonly (string | null)[]) => object;

const MAX_KEPT = 500;
const readers = new Map<string, RowReader>();
const parseAnyInstant = pg.types.getTypeParser(pg.types.builtins.TIMESTAMPTZ);

/** Sessions are in UTC. `Date` is quicker than pg, but misreads infinity and the first centuries. */
function parseInstant(text: string): Date {
  return text[0] !== "0" && text[4] === "-" && text.endsWith("+00") ? new Date(text) : parseAnyInstant(text);
}

function parserOf({ dataTypeID }: pg.FieldDef): (text: string) => unknown {
  return dataTypeID === pg.types.builtins.TIMESTAMPTZ ? parseInstant : pg.types.getTypeParser(dataTypeID);
}

/** Makes the rows that pg would, but as one object literal, which is several times quicker than setting each column. */
export function rowReader(columns: readonly pg.FieldDef[]): RowReader {
  const key = JSON.stringify(columns.map(({ name, dataTypeID }) => [name, dataTypeID]));
  const known = readers.get(key);
  if (known) return known;
  const members = columns.map(
    ({ name }, at) => `${JSON.stringify(name)}: fields[${at}] === null ? null : parsers[${at}](fields[${at}])`,
  );
  const reader = new Function("parsers", `return (fields) => ({ ${members.join(", ")} });`)(columns.map(parserOf));
  if (readers.size < MAX_KEPT) readers.set(key, reader);
  return reader;
}
