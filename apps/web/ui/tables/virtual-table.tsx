import { Checkbox } from "@mantine/core";
import { useVirtualizer } from "@tanstack/react-virtual";
import { type KeyboardEvent, type ReactNode, useEffect, useId, useRef, useState } from "react";
import type { PagedRows } from "#apps/web/client/index.ts";
import { counted } from "#libs/domain/index.ts";
import { formatNumber } from "../format.ts";
import { LoadFailure, Loading } from "../states.tsx";
import type { Sorting } from "../url-state.ts";
import { usePhone } from "../use-phone.ts";
import { clickedControl, type Column, HeaderLabel, idOf, type RowKey } from "./column.tsx";
import { type RowSelection, SelectAll, toggleRow } from "./row-selection.tsx";

const HEADER_HEIGHT = 34;
const DEFAULT_WIDTH = 120;
const CHECKBOX_WIDTH = 36;
/** Dragging the scroll bar past pages does not read them. */
const SCROLL_DEBOUNCE_MS = 50;

interface VirtualTableProps<Row, Sort extends string> {
  readonly label: string;
  readonly rows: PagedRows<Row>;
  readonly columns: readonly Column<Row, Sort>[];

  readonly empty: ReactNode;
  /** What a row is, for the count below the table. */
  readonly noun: string;
  readonly sorting?: Sorting<Sort>;
  readonly selection?: RowSelection<NoInfer<Row>>;
  /** The key of the row to mark. */
  readonly activeKey?: string;
  onOpen?(row: NoInfer<Row>): void;
  /** Without it, the table reaches to the foot of the window. */
  readonly maxHeight?: number;
  readonly rowHeight?: number;
}

export function VirtualTable<Row, Sort extends string = never>(
  props: VirtualTableProps<Row, Sort> & RowKey<NoInfer<Row>>,
): ReactNode {
  const { rows, empty, noun, selection, rowKey = idOf } = props;
  return (
    <>
      {rows.error && <LoadFailure message={rows.error} stale={rows.total !== undefined} onRetry={rows.refetch} />}
      {rows.total === undefined ? (
        !rows.error && <Loading />
      ) : (
        <div className="virtual-table" aria-busy={rows.loading}>
          {rows.total === 0 ? empty : <Grid {...props} total={rows.total} rowKey={rowKey} />}
          {rows.total > 0 && (
            <div className="table-foot" role="status">
              {counted(rows.total, noun)}
              {selection && selection.rows.size > 0 && `, ${formatNumber(selection.rows.size)} selected`}
            </div>
          )}
        </div>
      )}
    </>
  );
}

function Grid<Row, Sort extends string>(
  props: VirtualTableProps<Row, Sort> & { total: number; rowKey(row: Row): string },
): ReactNode {
  const { label, rows, total, rowKey, sorting, selection, activeKey, onOpen, maxHeight, rowHeight = 36 } = props;
  const id = useId();
  const scroller = useRef<HTMLDivElement>(null);
  const [cursor, setCursor] = useState(0);
  const [top, setTop] = useState(240);
  const phone = usePhone();
  const columns = props.columns.filter((column) => !(phone && column.hideOnPhone));
  const virtualizer = useVirtualizer({
    count: total,
    getScrollElement: () => scroller.current,
    estimateSize: () => rowHeight,
    paddingStart: HEADER_HEIGHT,
    scrollPaddingStart: HEADER_HEIGHT,
    overscan: 10,
    useFlushSync: false,
  });
  const items = virtualizer.getVirtualItems();
  const [first, last] = [items.at(0)?.index ?? 0, items.at(-1)?.index ?? 0];
  const { show, key } = rows;

  useEffect(() => virtualizer.measure(), [virtualizer, rowHeight]);

  useEffect(() => {
    const timer = setTimeout(() => show(first, last), SCROLL_DEBOUNCE_MS);
    return () => clearTimeout(timer);
  }, [show, first, last]);

  useEffect(() => {
    scroller.current?.scrollTo({ top: 0 });
    setCursor(0);
  }, [key]);

  useEffect(() => {
    const observer = new ResizeObserver(() =>
      requestAnimationFrame(() => setTop((scroller.current?.getBoundingClientRect().top ?? 0) + window.scrollY)),
    );
    observer.observe(document.body);
    return () => observer.disconnect();
  }, []);

  function onKeyDown(event: KeyboardEvent<HTMLElement>): void {
    if (event.target !== event.currentTarget) return;
    const page = Math.max(1, Math.floor(event.currentTarget.clientHeight / rowHeight) - 2);
    const steps: Record<string, number> = {
      ArrowDown: 1,
      ArrowUp: -1,
      PageDown: page,
      PageUp: -page,
      End: total,
      Home: -total,
    };
    const row = rows.at(cursor);
    if (event.key in steps) {
      const next = Math.min(total - 1, Math.max(0, cursor + steps[event.key]));
      setCursor(next);
      virtualizer.scrollToIndex(next);
    } else if (event.key === "Enter" && row) onOpen?.(row);
    else if (event.key === " " && row && selection) toggleRow(selection, rowKey(row), row);
    else return;
    event.preventDefault();
  }

  const widths = columns.map(({ width = DEFAULT_WIDTH }) => width);
  const anyGrows = columns.some(({ grow }) => grow);
  const tracks = columns.map(({ grow }, index) =>
    grow || !anyGrows ? `minmax(${widths[index]}px, ${widths[index]}fr)` : `${widths[index]}px`,
  );
  const gridTemplateColumns = [...(selection ? [`${CHECKBOX_WIDTH}px`] : []), ...tracks].join(" ");
  const minWidth = widths.reduce((sum, width) => sum + width, selection ? CHECKBOX_WIDTH : 0);

  return (
    <div
      ref={scroller}
      role="grid"
      aria-label={label}
      aria-rowcount={total + 1}
      aria-activedescendant={cursor >= first && cursor <= last && items.length > 0 ? `${id}-${cursor}` : undefined}
      tabIndex={0}
      onKeyDown={onKeyDown}
      style={{ maxHeight: maxHeight ?? `max(420px, 100dvh - ${Math.round(top) + 52}px)` }}
    >
      <div role="rowgroup" style={{ height: virtualizer.getTotalSize(), minWidth }}>
        <div role="row" aria-rowindex={1} className="grid-head" style={{ gridTemplateColumns, height: HEADER_HEIGHT }}>
          {selection && (
            <div role="columnheader">
              <SelectAll selection={selection} rows={rows} rowKey={rowKey} />
            </div>
          )}
          {columns.map((column) => {
            const { header, sort, align } = column;
            const sorted =
              sorting && sort === sorting.by ? (sorting.direction === "ASC" ? "ascending" : "descending") : undefined;
            return (
              <div key={header} role="columnheader" aria-sort={sorted} data-align={align}>
                <HeaderLabel
                  column={column}
                  sorted={sorted}
                  onSort={sorting && sort !== undefined && (() => sorting.toggle(sort))}
                />
              </div>
            );
          })}
        </div>
        {items.map(({ index, start }) => {
          const row = rows.at(index);
          return (
            <div
              // When the list shifts, a press or the focus must not pass to the record that takes this place.
              key={`${index} ${row ? rowKey(row) : ""}`}
              id={`${id}-${index}`}
              role="row"
              className="grid-row"
              aria-rowindex={index + 2}
              aria-current={(row && rowKey(row) === activeKey) || undefined}
              data-cursor={index === cursor || undefined}
              data-opens={onOpen ? true : undefined}
              style={{ gridTemplateColumns, height: rowHeight, transform: `translateY(${start}px)` }}
              onClick={(event) => {
                setCursor(index);
                if (row && !clickedControl(event)) onOpen?.(row);
              }}
            >
              {selection && (
                <div role="gridcell">
                  {row && selection.allows(row) && (
                    <Checkbox
                      size="xs"
                      tabIndex={-1}
                      aria-label={`Select ${selection.describe(row)}`}
                      checked={selection.rows.has(rowKey(row))}
                      onChange={() => toggleRow(selection, rowKey(row), row)}
                    />
                  )}
                </div>
              )}
              {columns.map((column) => (
                <div key={column.header} role="gridcell" data-align={column.align}>
                  {row ? column.cell(row) : <span className="cell-placeholder" />}
                </div>
              ))}
            </div>
          );
        })}
      </div>
    </div>
  );
}
