interface Entry {
  /** The most holders that it can be among. */
  readonly maxHolders: number;
  admit(): void;
}

interface Line {
  readonly holders: Set<Entry>;
  readonly waiting: Set<Entry>;
}

/** Gives the turn up. Calling it again does nothing. */
export type Leave = () => void;

/** Turns at named things within one process, first come first served. */
export class LockQueue {
  readonly #lines = new Map<string, Line>();

  get waitingCount(): number {
    return [...this.#lines.values()].reduce((count, { waiting }) => count + waiting.size, 0);
  }

  /** Null if `waitMs` passes first. */
  enter(name: string, maxHolders: number, waitMs: number): Promise<Leave | null> {
    const line = this.#lines.get(name) ?? { holders: new Set(), waiting: new Set() };
    this.#lines.set(name, line);
    return new Promise((resolve) => {
      let timer: NodeJS.Timeout | undefined;
      const leave = (): void => {
        if (line.holders.delete(entry) || line.waiting.delete(entry)) this.#advance(name, line);
      };
      const entry: Entry = { maxHolders, admit: () => (clearTimeout(timer), resolve(leave)) };
      line.waiting.add(entry);
      this.#advance(name, line);
      if (line.waiting.has(entry)) timer = setTimeout(() => (leave(), resolve(null)), Math.max(0, waitMs));
    });
  }

  #advance(name: string, { holders, waiting }: Line): void {
    for (const next of waiting) {
      if ([next, ...holders].some(({ maxHolders }) => holders.size >= maxHolders)) return;
      waiting.delete(next);
      holders.add(next);
      next.admit();
    }
    if (holders.size === 0) this.#lines.delete(name);
  }
}
