import type { LimitKind, MovementKind, PriorityClass } from "#libs/domain/index.ts";
import { cellType, notA, Unreadable, type CellType } from "./cell-type.ts";

/** Case, spaces and punctuation do not count in a heading or a choice. */
export function plainName(name: string): string {
  return name
    .slice(0, 200)
    .normalize("NFKD")
    .toLowerCase()
    .replace(/[^\p{L}\p{N}]/gu, "");
}

/** PostgreSQL stores neither a NUL nor half of a surrogate pair. */
export const freeText: CellType<string> = {
  reader: () => (text) =>
    /[\0\p{Surrogate}]/u.test(text) ? new Unreadable("This text holds a character that cannot be stored.") : text,
  isVerbatim: true,
};

/** An airline, airport, flight or aircraft code. */
export const code = cellType<string>((text) => text.toUpperCase().replace(/^(\d+)\.0$/, "$1"));

/** One of a few values, each known by its own name and by a list of others. */
export function choice<T extends string>(synonyms: Readonly<Record<T, string>>): CellType<T> {
  const values = Object.keys(synonyms) as T[];
  const byWord = new Map(
    values.flatMap((value) => [value, ...synonyms[value].split(",")].map((word) => [plainName(word), value])),
  );
  const wanted = `${values.slice(0, -1).join(", ")} or ${values.at(-1)}`;
  return cellType((text) => byWord.get(plainName(text)) ?? notA(text, wanted));
}

const MOVEMENTS = {
  arrival: "arrivals,arr,a,in,inbound,landing,进港,到达",
  departure: "departures,dep,d,out,outbound,takeoff,出港,离港,起飞",
};

export const movementKind = choice<MovementKind>(MOVEMENTS);
export const limitKind = choice<LimitKind>({ ...MOVEMENTS, total: "totals,tot,t,both,all,movements,合计,总量" });
/** In a scenario, "all" is each of the three kinds, and not only their total. */
export const limitKindOrAll = choice<LimitKind | "all">({
  ...MOVEMENTS,
  total: "totals,tot,t,movements,合计,总量",
  all: "any,全部",
});
export const priorityClass = choice<PriorityClass>({
  historic: "historical,hist,f",
  changed_historic: "change to historic,changed,retimed historic",
  new_entrant: "ne,b",
  other: "others,new,n",
});

const yesOrNo = choice({ yes: "y,true,1,x,是", no: "n,false,0,否" });

export const flag: CellType<boolean> = {
  write: (value) => (value ? "yes" : "no"),
  reader: (texts, options) => (text) => {
    const answer = yesOrNo.reader(texts, options)(text);
    return typeof answer === "string" ? answer === "yes" : answer;
  },
};
