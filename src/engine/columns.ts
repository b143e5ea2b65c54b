type NumberArray = Float64Array | Int32Array | Int8Array | Uint8Array;

interface NumberArrayType<Made extends NumberArray> {
  BYTES_PER_ELEMENT: number;
  new (length: number): Made;
  new (buffer: ArrayBuffer, byteOffset: number, length: number): Made;
}

const MAX_POOLED_LENGTH = 4096;
const POOL_BYTES = 1 << 18;

type ColumnMaker = (
  length: number,
  bytesPerRow: number,
) => <Made extends NumberArray>(type: NumberArrayType<Made>) => Made;

/**
 * Makes columns of one length, the widest first. Short ones are cut from a pool, since a file of many short series would
 * otherwise spend its time allocating. Long ones do not, since Electron refuses a buffer of 2 GiB.
 */
export function pooledColumnMaker(): ColumnMaker {
  let pool = new ArrayBuffer(0);
  let poolUsed = 0;
  return (length, bytesPerRow) => {
    if (length > MAX_POOLED_LENGTH) return (type) => new type(length);
    const byteCount = 8 * Math.ceil((length * bytesPerRow) / 8);
    if (poolUsed + byteCount > pool.byteLength)
      [pool, poolUsed] = [new ArrayBuffer(Math.max(POOL_BYTES, byteCount)), 0];
    const buffer = pool;
    let used = poolUsed;
    poolUsed += byteCount;
    return (type) => {
      const column = new type(buffer, used, length);
      used += column.byteLength;
      return column;
    };
  };
}

export const columnMaker = pooledColumnMaker();

const SPARE_ROWS = 8;

/** A copy of the first `count` rows of some columns, with room for half as many again. */
export function withRoom<Columns extends { count: number }>(
  columns: Columns,
  allocate: (capacity: number) => Columns,
): Columns {
  const { count } = columns;
  const copy = allocate(count + (count >> 1) + SPARE_ROWS);
  for (const name in copy) {
    if (ArrayBuffer.isView(copy[name]))
      (copy[name] as NumberArray).set((columns[name] as NumberArray).subarray(0, count));
    else copy[name] = columns[name];
  }
  return copy;
}
