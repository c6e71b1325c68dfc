import {
  type ClipboardEvent,
  type InputHTMLAttributes,
  type KeyboardEvent,
  type RefObject,
  useRef,
  useState,
} from "react";
import { cellAt, type Column } from "../declaration/column.ts";
import {
  type Block,
  blockBetween,
  copied,
  filled,
  filledDown,
  type Grid,
  hasHeadings,
  pasted,
  type Place,
} from "./block.ts";

export interface GridActions {
  onChange(columns: readonly Column[]): void;
  /** A table with its headings was pasted. */
  onTable(text: string): void;
}

interface GridEditing {
  readonly table: RefObject<HTMLTableElement | null>;
  readonly cursor: Place;
  readonly block: Block;
  /** Why the last paste did nothing. */
  readonly refusal: string | undefined;
  readonly canUndo: boolean;
  inputAt(place: Place): InputHTMLAttributes<HTMLInputElement>;
  fillDown(): void;
  undo(): void;
}

const MOVES: Readonly<Record<string, readonly [rows: number, columns: number]>> = {
  ArrowUp: [-1, 0],
  ArrowDown: [1, 0],
  ArrowLeft: [0, -1],
  ArrowRight: [0, 1],
};
const MAX_UNDOS = 100;

const isSame = (one: Place, other: Place): boolean => one.row === other.row && one.column === other.column;

/** The focus stays on the cursor's cell, and a selection reaches from it to a corner. What is typed goes to all of that. */
export function useGridEditing(grid: Grid, { onChange, onTable }: GridActions): GridEditing {
  const { rows, columns } = grid;
  const table = useRef<HTMLTableElement>(null);
  const isDragging = useRef(false);
  const [selection, setSelection] = useState({ cursor: { row: 0, column: 0 }, corner: { row: 0, column: 0 } });
  const [typed, setTyped] = useState<string>();
  const [refusal, setRefusal] = useState<string>();
  const [history, setHistory] = useState({ past: [] as (readonly Column[])[], present: columns });
  // A change from elsewhere, such as a new heading, ends what can be undone.
  const isCurrent =
    history.present.length === columns.length && history.present.every((each, at) => each === columns[at]);
  const past = isCurrent ? history.past : [];
  const inside = ({ row, column }: Place): Place => ({
    row: Math.max(0, Math.min(row, rows.length - 1)),
    column: Math.max(0, Math.min(column, columns.length - 1)),
  });
  const [cursor, corner] = [inside(selection.cursor), inside(selection.corner)];
  const block = blockBetween(cursor, corner);

  function commit(present: readonly Column[], nextPast: typeof past, nextTyped?: string): void {
    setHistory({ past: nextPast.slice(-MAX_UNDOS), present });
    setTyped(nextTyped);
    setRefusal(undefined);
    onChange(present);
    // Once the new text is drawn, so that typing replaces it.
    if (nextTyped === undefined)
      setTimeout(() => table.current?.querySelector<HTMLInputElement>("input:focus")?.select());
  }
  const change = (next: readonly Column[]): void => commit(next, [...past, columns]);
  const fillDown = (): void => change(filledDown(grid, block));
  const undo = (): void => void (past.length > 0 && commit(past[past.length - 1], past.slice(0, -1)));

  function focus(place: Place): void {
    const { row, column } = inside(place);
    const input = table.current?.tBodies[0].rows[row].cells[column + 1].querySelector("input");
    input?.focus();
    input?.select();
    setSelection({ cursor: { row, column }, corner: { row, column } });
    setTyped(undefined);
  }

  function extendTo(place: Place): void {
    setSelection({ cursor, corner: inside(place) });
    setTyped(undefined);
    table.current?.querySelector<HTMLInputElement>("input:focus")?.select();
  }

  function onKeyDown(event: KeyboardEvent<HTMLInputElement>): void {
    const { key, shiftKey, currentTarget: input } = event;
    const isCommand = event.ctrlKey || event.metaKey;
    const [down, across] = MOVES[key] ?? [0, 0];
    const caret = across < 0 ? input.selectionStart : input.value.length - (input.selectionEnd ?? 0);
    const reach = isCommand ? rows.length + columns.length : 1;
    const moved = ({ row, column }: Place): Place => ({ row: row + down * reach, column: column + across * reach });
    if (event.nativeEvent.isComposing || event.altKey || (across !== 0 && caret !== 0)) return;
    if (key in MOVES) (shiftKey ? extendTo : focus)(moved(shiftKey ? corner : cursor));
    else if (key === "Enter") focus({ ...cursor, row: shiftKey ? block.first.row - 1 : block.last.row + 1 });
    else if (key === "Escape") (typed === undefined ? focus : undo)(cursor);
    else if ((key === "Delete" || key === "Backspace") && !isSame(cursor, corner) && typed === undefined)
      change(filled(grid, block, () => ""));
    else if (isCommand && key === "d") fillDown();
    else if (isCommand && key === "z") undo();
    else if (isCommand && key === "a") {
      focus({ row: 0, column: 0 });
      setSelection({ cursor: { row: 0, column: 0 }, corner: inside({ row: Infinity, column: Infinity }) });
    } else if (key === "Tab") {
      const next = cursor.row * columns.length + cursor.column + (shiftKey ? -1 : 1);
      // At a row's end Tab leaves the grid, unless the row is being typed.
      const leavesRow = Math.floor(next / columns.length) !== cursor.row;
      if ((leavesRow && typed === undefined) || next < 0 || next >= rows.length * columns.length) return;
      focus({ row: Math.floor(next / columns.length), column: next % columns.length });
    } else return;
    event.preventDefault();
  }

  function onPaste(event: ClipboardEvent): void {
    event.preventDefault();
    const text = event.clipboardData.getData("text/plain");
    if (text === "") return;
    if (hasHeadings(text)) return onTable(text);
    const result = pasted(grid, block, text);
    if ("refusal" in result) setRefusal(result.refusal);
    else change(result.columns);
  }

  function onCopy(event: ClipboardEvent): void {
    event.preventDefault();
    event.clipboardData.setData("text/plain", copied(grid, block));
    if (event.type === "cut") change(filled(grid, block, () => ""));
  }

  function inputAt(place: Place): InputHTMLAttributes<HTMLInputElement> {
    const isCursor = isSame(place, cursor);
    const text = cellAt(columns[place.column], rows[place.row]);
    return {
      value: (isCursor ? typed : undefined) ?? text ?? "",
      readOnly: text === undefined,
      tabIndex: isCursor ? 0 : -1,
      onKeyDown,
      onPaste,
      onCopy,
      onCut: onCopy,
      onFocus({ currentTarget }) {
        currentTarget.select();
        if (!isCursor) setSelection({ cursor: place, corner: place });
      },
      onBlur: () => setTyped(undefined),
      onChange({ currentTarget: { value } }) {
        const next = filled(grid, isCursor ? block : blockBetween(place, place), () => value);
        commit(next, typed === undefined ? [...past, columns] : past, value);
      },
      onMouseDown(event) {
        // A second click puts the caret into the text.
        if (event.button !== 0 || (isCursor && event.detail > 1)) return;
        event.preventDefault();
        isDragging.current = true;
        window.addEventListener("mouseup", () => (isDragging.current = false), { once: true });
        if (event.shiftKey && table.current?.contains(document.activeElement)) extendTo(place);
        else focus(place);
      },
      onMouseEnter: () => isDragging.current && extendTo(place),
    };
  }

  return { table, cursor, block, refusal, canUndo: past.length > 0, inputAt, fillDown, undo };
}
