import { expandFile, FileError, type FileIssue, type NamedFile, type ReadOptions } from "../index.ts";

export const S27 = { firstDate: "2027-03-28", lastDate: "2027-10-30", utcOffsetMinutes: 0, airports: ["LIS", "MAD"] };

export function file(name: string, content: string | Uint8Array): NamedFile {
  return { name, bytes: typeof content === "string" ? Buffer.from(content) : content };
}

export function scr(...lines: string[]): string {
  return ["SCR", "/", "S27", "08OCT", "LIS", ...lines].join("\n");
}

/** A chapter 7 record, with further texts at their columns. */
export function record(start: string, further: Record<number, string> = {}): string {
  const characters = [...start.padEnd(200)];
  for (const [column, text] of Object.entries(further)) characters.splice(Number(column) - 1, text.length, ...text);
  return characters.join("");
}

export function ssim(mode: "U" | "L", ...legs: string[]): string {
  const records = ["1AIRLINE STANDARD SCHEDULE DATA SET", `2${mode}ZZ`, ...legs, record("5 ZZ", { 194: "E" })];
  return `${records.map((each) => record(each)).join("\n")}\n`;
}

/** Each movement as `ZZ101 LIS arr 2027-04-05 09:00`. */
export async function movements(content: string | Uint8Array, options?: ReadOptions): Promise<string[]> {
  const { movements } = await expandFile(file("input", content), options);
  return [...movements].map((m) => `${m.airline}${m.flight} ${m.airport} ${m.kind.slice(0, 3)} ${m.date} ${m.time}`);
}

export async function warningsOf(content: string, options?: ReadOptions): Promise<readonly FileIssue[]> {
  return (await expandFile(file("input", content), options)).warnings;
}

export async function errorsOf(reading: Promise<unknown>): Promise<FileIssue[]> {
  const error = await reading.then(
    () => new Error("The file was accepted."),
    (thrown) => thrown,
  );
  if (!(error instanceof FileError)) throw error;
  return error.issues.filter(({ severity }) => severity === "error");
}

export const CASE = {
  "requests.csv": `id,airline,flight,airport,kind,other_airport,time,first_date,last_date,days
R1,ZZ,101,MAD,departure,LIS,07:45,2027-04-05,2027-04-26,135
R2,ZZ,101,LIS,arrival,MAD,13:05,2027-04-05,2027-04-26,135
`,
  "links.csv": "from,to,day_offset,min_minutes,max_minutes\nR1,R2,0,320,\n",
  "capacities.csv": `airport,kind,window_minutes,step_minutes,first_date,last_date,days,from,to,limit
LIS,total,60,5,2027-03-28,2027-10-30,1234567,00:00,23:55,38
MAD,departure,15,15,2027-04-01,2027-06-02,12345,06:00,13:30,8
`,
  "scenarios.csv": `scenario,airport,kind,window_minutes,first_date,last_date,days,from,to,limit
Fog,LIS,,,2027-04-05,2027-04-26,135,06:00,09:55,70%
`,
};

/** The small case with some files replaced, or left out where null. */
export function caseFiles(changes: Record<string, string | Uint8Array | null> = {}): NamedFile[] {
  return Object.entries({ ...CASE, ...changes }).flatMap(([name, content]) =>
    content === null ? [] : [file(name, content)],
  );
}
