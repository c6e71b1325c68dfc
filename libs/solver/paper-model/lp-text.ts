/** A coefficient and a variable's name. */
export type Term = readonly [coefficient: number, variable: string];

// Some readers of the LP format refuse lines of more than 255 characters.
const WORDS_PER_LINE = 8;

export function wrapped(words: readonly string[]): string {
  return words.map((word, index) => `${index > 0 && index % WORDS_PER_LINE === 0 ? "\n" : ""} ${word}`).join("");
}

export function sum(terms: readonly Term[]): string {
  const words = terms
    .filter(([coefficient]) => coefficient !== 0)
    .map(([coefficient, variable]) => {
      const size = Math.abs(coefficient);
      return `${coefficient < 0 ? "-" : "+"} ${size === 1 ? "" : `${size} `}${variable}`;
    });
  return wrapped(words.length > 0 ? words : ["0 worst"]);
}

export function row(name: string, terms: readonly Term[], sense: "<=" | "=" | ">=", bound: number): string {
  return ` ${name}:${sum(terms)} ${sense} ${bound}\n`;
}

/** The variable that is 1 where the request at an index moves by so many steps. Names may not hold a minus sign. */
export function shiftVariable(request: number, steps: number): string {
  return `x${request}_${steps < 0 ? "e" : "l"}${Math.abs(steps)}`;
}

/** The request's index and shift in steps, or null for any other variable. */
export function parseShiftVariable(name: string): [request: number, steps: number] | null {
  const match = /^x(\d+)_([el])(\d+)$/.exec(name);
  return match && [Number(match[1]), (match[2] === "e" ? -1 : 1) * Number(match[3])];
}
