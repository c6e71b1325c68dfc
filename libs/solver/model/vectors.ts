export function sumOf(values: Float64Array | Int32Array): number {
  let sum = 0;
  for (let index = 0; index < values.length; index++) sum += values[index];
  return sum;
}

export function dot(one: Float64Array, other: Float64Array): number {
  let sum = 0;
  for (let index = 0; index < one.length; index++) sum += one[index] * other[index];
  return sum;
}

/** The first place in a rising list whose value is at least `least`, or else its length. */
export function firstAtLeast(values: ArrayLike<number>, least: number): number {
  let low = 0;
  for (let high = values.length; low < high;) {
    const middle = (low + high) >> 1;
    if (values[middle] < least) low = middle + 1;
    else high = middle;
  }
  return low;
}

/** Memory that a thread receives without a copy. Nothing may write to it once it has been sent. */
export function sharedMemory(length: number, { BYTES_PER_ELEMENT }: { BYTES_PER_ELEMENT: number }): SharedArrayBuffer {
  return new SharedArrayBuffer(length * BYTES_PER_ELEMENT);
}
