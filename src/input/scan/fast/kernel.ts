import binary from 'virtual:kernel';

/** Node has WebAssembly, but its types come only with those of the DOM. */
declare const WebAssembly: {
  Module: new (bytes: Uint8Array) => object;
  Instance: new (module: object, imports: object) => { exports: unknown };
  Memory: new (limits: { initial: number }) => { buffer: ArrayBuffer };
};

interface Global {
  value: number;
}

/** The exports of `assembly/index.ts`. */
export interface Kernel {
  readRun(from: number, stop: number, firstLine: number, firstRow: number): number;
  forgetFile(): void;
  forgetNames(): void;
  pointCount: Global;
  flawedCount: Global;
  multilineCount: Global;
  rowCount: Global;
  lineCount: Global;
}

/** The imports of `assembly/host.ts`. */
export interface Host {
  numberOfText(start: number, end: number, column: number): number;
  scaleOfText(start: number, end: number, column: number): number;
  timeOfText(oddTimeCount: number): number;
  offsetOfText(): number;
  monthOfText(start: number, end: number): number;
  idOfName(before: number, start: number, end: number): number;
}

const HOST_FUNCTIONS = [
  'numberOfText',
  'scaleOfText',
  'timeOfText',
  'offsetOfText',
  'monthOfText',
  'idOfName',
] as const;

/** The variables of `assembly/settings.ts`. */
export type Settings = Record<string, number | boolean>;

const PAGE_BYTES = 1 << 16;
/** Enough for any block of the usual size. Memory that is never written costs nothing. */
const USUAL_BYTES = 8 << 20;
let compiled: object | undefined;
let idle: KernelInstance | undefined;

/** A kernel with its memory. One is kept between files, since making it costs more than reading a small one. */
export class KernelInstance {
  readonly buffer: ArrayBuffer;
  private readonly kernel: Kernel & Record<string, Global>;
  private host?: Host;
  private layout?: string;

  /** Throws where WebAssembly is switched off or has no SIMD, or its memory cannot be had. */
  static take(byteCount: number): KernelInstance {
    const kept = idle;
    idle = undefined;
    return kept && kept.buffer.byteLength >= byteCount ? kept : new KernelInstance(Math.max(byteCount, USUAL_BYTES));
  }

  private constructor(byteCount: number) {
    compiled ??= new WebAssembly.Module(Buffer.from(binary, 'base64'));
    const memory = new WebAssembly.Memory({ initial: Math.ceil(byteCount / PAGE_BYTES) });
    const host = Object.fromEntries(
      HOST_FUNCTIONS.map((name) => [name, (a: number, b: number, c: number) => this.host?.[name](a, b, c)]),
    );
    this.buffer = memory.buffer;
    this.kernel = new WebAssembly.Instance(compiled, { host, env: { memory } }).exports as typeof this.kernel;
  }

  /** @param layout Equal where `layOut` would do the same, as for the like files of a folder, which then skip it. */
  start(host: Host, layout: string, layOut: () => Settings): Kernel {
    const { kernel } = this;
    this.host = host;
    if (layout !== this.layout) {
      for (const [name, value] of Object.entries(layOut())) kernel[name].value = Number(value);
      this.layout = layout;
    }
    kernel.forgetFile();
    return kernel;
  }

  static giveBack(instance: KernelInstance): void {
    instance.host = undefined;
    idle = instance;
  }
}
