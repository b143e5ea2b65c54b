/** Moves the number that a sort would put at `rank` there, with none larger before it. Hoare's selection. */
function select(numbers: Float64Array, rank: number): void {
  for (let low = 0, high = numbers.length - 1; low < high;) {
    // A random pivot keeps it linear for every order of the numbers.
    const pivot = numbers[low + Math.floor(Math.random() * (high - low + 1))];
    let [left, right] = [low, high];
    while (left <= right) {
      while (numbers[left] < pivot) left++;
      while (numbers[right] > pivot) right--;
      if (left > right) break;
      const moved = numbers[left];
      numbers[left++] = numbers[right];
      numbers[right--] = moved;
    }
    if (right < rank) low = left;
    if (rank < left) high = right;
  }
}

/** The number that a sort would put at `rank`, from 0. The numbers are moved about. */
export function nthSmallest(numbers: Float64Array, rank: number): number {
  select(numbers, rank);
  return numbers[rank];
}

/** Of those of the `count` numbers that are not NaN. */
export function median(count: number, numberAt: (index: number) => number): number {
  const all = new Float64Array(Math.max(0, count));
  let kept = 0;
  for (let index = 0; index < count; index++) {
    const number = numberAt(index);
    if (!Number.isNaN(number)) all[kept++] = number;
  }
  if (kept === 0) return NaN;
  const middle = kept >> 1;
  select(all.subarray(0, kept), middle);
  if (kept % 2 === 1) return all[middle];
  select(all.subarray(0, middle), middle - 1);
  return (all[middle - 1] + all[middle]) / 2;
}
