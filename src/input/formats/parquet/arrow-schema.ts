// Arrow, and so pandas and Polars, keep their own schema in the footer, for the types that Parquet has no word for.
// It is a FlatBuffers message. Libraries that read those trust its lengths, so one damaged byte could fill the heap.

const CONTINUATION = -1;
/** The places of fields in Arrow's tables. */
const MESSAGE = { schema: 2 };
const SCHEMA = { fields: 1 };
const FIELD = { name: 0, typeId: 2, type: 3, children: 5 };
const [UNIT, ZONE] = [0, 1];
const [TIMESTAMP, DURATION] = [10, 18];
/** A duration's unit is 1, milliseconds, unless it is stated. */
const DEFAULT_UNIT = 1;

export interface ArrowType {
  zone?: string;
  /** The unit of a duration. */
  perSecond?: number;
}

/** A FlatBuffers table: it starts with the way to a list of where each of its fields is. */
class Table {
  constructor(
    private readonly bytes: Buffer,
    private readonly start: number,
  ) {}

  byte(field: number): number | undefined {
    const at = this.positionOf(field);
    return at && this.bytes.readUInt8(at);
  }

  text(field: number): string | undefined {
    const at = this.target(field);
    return at === undefined ? undefined : this.bytes.toString('utf8', at + 4, at + 4 + this.bytes.readUInt16LE(at));
  }

  table(field: number): Table | undefined {
    const at = this.target(field);
    return at === undefined ? undefined : new Table(this.bytes, at);
  }

  *tables(field: number): Generator<Table> {
    const list = this.target(field);
    if (list === undefined) return;
    for (let left = this.bytes.readUInt32LE(list), at = list + 4; left > 0; left--, at += 4) {
      yield new Table(this.bytes, at + this.bytes.readUInt32LE(at));
    }
  }

  private positionOf(field: number): number | undefined {
    const list = this.start - this.bytes.readInt32LE(this.start);
    const offset = 4 + 2 * field < this.bytes.readUInt16LE(list) ? this.bytes.readUInt16LE(list + 4 + 2 * field) : 0;
    return offset === 0 ? undefined : this.start + offset;
  }

  private target(field: number): number | undefined {
    const at = this.positionOf(field);
    return at && at + this.bytes.readUInt32LE(at);
  }
}

/** The zones and durations, by column name. Throws a `RangeError` where the schema is damaged. */
export function arrowTypes(base64: string): Map<string, ArrowType> {
  const whole = Buffer.from(base64, 'base64');
  const bytes = whole.subarray(whole.readInt32LE(0) === CONTINUATION ? 8 : 4);
  const types = new Map<string, ArrowType>();
  // Each field takes several bytes, unless damage has made some of them refer to the same ones.
  let fieldsLeft = bytes.length / 8;
  const visit = (fields: Iterable<Table>, prefix: string): void => {
    for (const field of fields) {
      if (fieldsLeft-- < 0) throw new RangeError('too many fields');
      const name = prefix + (field.text(FIELD.name) ?? '');
      const [typeId, type] = [field.byte(FIELD.typeId), field.table(FIELD.type)];
      if (typeId === TIMESTAMP) types.set(name, { zone: type?.text(ZONE) });
      if (typeId === DURATION) types.set(name, { perSecond: 1000 ** (type?.byte(UNIT) ?? DEFAULT_UNIT) });
      visit(field.tables(FIELD.children), `${name}.`);
    }
  };
  visit(new Table(bytes, bytes.readUInt32LE(0)).table(MESSAGE.schema)?.tables(SCHEMA.fields) ?? [], '');
  return types;
}
