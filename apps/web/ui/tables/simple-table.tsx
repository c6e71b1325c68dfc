import { createSortedRowModel, rowSortingFeature, sortFn_basic, tableFeatures, useTable } from "@tanstack/react-table";
import { type ReactNode, useMemo } from "react";
import { type AriaSort, clickedControl, type Column, HeaderLabel, idOf, type RowKey } from "./column.tsx";

const features = tableFeatures({
  rowSortingFeature,
  sortedRowModel: createSortedRowModel(),
  sortFns: { basic: sortFn_basic },
});

const ARIA_SORTS: Readonly<Record<string, AriaSort>> = { asc: "ascending", desc: "descending" };

interface SimpleTableProps<Row> {
  readonly label: string;
  readonly rows: readonly Row[];
  readonly columns: readonly Column<Row>[];

  /** The key of the row to mark. */
  readonly activeKey?: string;
  onOpen?(row: NoInfer<Row>): void;
  readonly maxHeight?: number;
  readonly empty?: ReactNode;
}

/** A short list that is all in memory, and is sorted there. */
export function SimpleTable<Row>(props: SimpleTableProps<Row> & RowKey<NoInfer<Row>>): ReactNode {
  const { label, rows, columns, rowKey = idOf, activeKey, onOpen, maxHeight, empty } = props;
  const data = useMemo(() => rows.map((row) => ({ row })), [rows]);
  const definitions = useMemo(
    () =>
      columns.map(({ header, sortValue }) => ({
        id: header,
        accessorFn: ({ row }: { row: Row }) => sortValue?.(row),
        sortFn: "basic" as const,
        enableSorting: sortValue !== undefined,
      })),
    [columns],
  );
  const table = useTable({ features, columns: definitions, data, enableMultiSort: false });
  if (rows.length === 0 && empty) return empty;

  const cellProps = ({ align, hideOnPhone }: Column<Row>): object => ({
    "data-align": align,
    "data-wide-only": hideOnPhone || undefined,
  });
  return (
    <div className="simple-table" style={{ maxHeight }} tabIndex={0} role="group" aria-label={label}>
      <table aria-label={label}>
        <thead>
          <tr>
            {table.getAllLeafColumns().map((state, index) => {
              const column = columns[index];
              const sorted = ARIA_SORTS[state.getIsSorted() || ""];
              return (
                <th
                  key={state.id}
                  scope="col"
                  aria-sort={sorted}
                  style={{ width: column.grow ? undefined : column.width }}
                  {...cellProps(column)}
                >
                  <HeaderLabel
                    column={column}
                    sorted={sorted}
                    onSort={state.getCanSort() && (() => state.toggleSorting())}
                  />
                </th>
              );
            })}
          </tr>
        </thead>
        <tbody>
          {table.getRowModel().rows.map(({ original: { row } }) => (
            <tr
              key={rowKey(row)}
              aria-current={rowKey(row) === activeKey || undefined}
              tabIndex={onOpen && 0}
              onClick={(event) => !clickedControl(event) && onOpen?.(row)}
              onKeyDown={(event) => event.key === "Enter" && event.target === event.currentTarget && onOpen?.(row)}
            >
              {columns.map((column) => (
                <td key={column.header} data-grow={column.grow || undefined} {...cellProps(column)}>
                  {column.cell(row)}
                </td>
              ))}
            </tr>
          ))}
        </tbody>
      </table>
    </div>
  );
}
