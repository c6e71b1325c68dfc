export { buttonColumn, type Column, figureColumn, numberColumn, shiftColumn } from "./column.tsx";
export { BulkBar, useRowSelection } from "./row-selection.tsx";
export { SimpleTable } from "./simple-table.tsx";
export { VirtualTable } from "./virtual-table.tsx";
