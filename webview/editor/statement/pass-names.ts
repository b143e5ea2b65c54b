/** `Pass 2`, `Passes 3–5` or `Passes 1, 4`, from numbers in ascending order. */
export function passNames(numbers: number[]): string {
  const [first, last] = [numbers[0], numbers[numbers.length - 1]];
  if (first === last) return `Pass ${first}`;
  return `Passes ${last - first === numbers.length - 1 ? `${first}–${last}` : numbers.join(', ')}`;
}
