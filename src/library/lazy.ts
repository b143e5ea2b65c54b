const INSPECT = Symbol.for('nodejs.util.inspect.custom');

/** For each property, the way to make its value. */
type Makers<Shape> = { [Name in keyof Shape]: () => Shape[Name] };

/**
 * An object whose properties are each made when first read. It is otherwise like a plain one: they can be assigned,
 * spread, cloned and printed.
 */
export function lazyObject<Shape extends object>(makers: Makers<Shape>): Shape {
  const object = {} as Shape;
  for (const name in makers) {
    let made: { value: Shape[typeof name] } | undefined;
    Object.defineProperty(object, name, {
      enumerable: true,
      configurable: true,
      get: () => (made ??= { value: makers[name]() }).value,
      set(value: Shape[typeof name]) {
        if (Object.isFrozen(object)) throw new TypeError(`Cannot assign to read only property '${name}' of object`);
        made = { value };
      },
    });
  }
  // Node would print each as [Getter/Setter].
  return Object.defineProperty(object, INSPECT, { value: () => ({ ...object }) });
}
