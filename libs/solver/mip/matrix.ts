import type { ModelData } from "highs";

/** A linear programme that is written row by row or column by column, in any order. */
export class Matrix {
  /** Added to the objective. */
  offset = 0;
  private readonly colCost: number[] = [];
  private readonly colUpper: number[] = [];
  private readonly integrality: number[] = [];
  private readonly rowLower: number[] = [];
  private readonly rowUpper: number[] = [];
  private readonly entryRow: number[] = [];
  private readonly entryColumn: number[] = [];
  private readonly entryValue: number[] = [];

  get columnCount(): number {
    return this.colCost.length;
  }

  addBinary(cost: number): number {
    const column = this.addContinuous(cost, 1);
    this.integrality[column] = 1;
    return column;
  }

  addContinuous(cost: number, upper: number): number {
    this.colUpper.push(upper);
    this.integrality.push(0);
    return this.colCost.push(cost) - 1;
  }

  addCost(column: number, cost: number): void {
    this.colCost[column] += cost;
  }

  addRow(lower: number, upper: number): number {
    this.rowLower.push(lower);
    return this.rowUpper.push(upper) - 1;
  }

  /** At most once for each row and column. */
  set(row: number, column: number, value: number): void {
    if (value === 0) return;
    this.entryRow.push(row);
    this.entryColumn.push(column);
    this.entryValue.push(value);
  }

  toModel(isInteger: boolean): ModelData {
    const { offset, colCost, colUpper, rowLower, rowUpper } = this;
    const [numCols, numRows, entryCount] = [colCost.length, rowLower.length, this.entryRow.length];
    const starts = new Int32Array(numCols + 1);
    for (const column of this.entryColumn) starts[column + 1]++;
    for (let column = 0; column < numCols; column++) starts[column + 1] += starts[column];
    const [indices, values, next] = [new Int32Array(entryCount), new Float64Array(entryCount), starts.slice()];
    this.entryColumn.forEach((column, entry) => {
      indices[next[column]] = this.entryRow[entry];
      values[next[column]++] = this.entryValue[entry];
    });
    return {
      ...{ numCols, numRows, offset, colCost, colLower: new Float64Array(numCols), colUpper, rowLower, rowUpper },
      matrix: { format: "csc", numRows, numCols, starts, indices, values },
      integrality: isInteger ? Int32Array.from(this.integrality) : undefined,
    };
  }
}
