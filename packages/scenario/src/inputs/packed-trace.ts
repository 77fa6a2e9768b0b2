// A checked trace in a binary form that is several times quicker to read than its text. It lasts
// only for one command, so its layout is free to change.
import * as fs from 'node:fs';
import { deserialize, serialize } from 'node:v8';
import { type Carried, hasAttributes, setOwn } from '@vnesim/formats';
import type { Attributes, RequestData } from '@vnesim/model';

/** A byte below these is a small whole number that stands for itself. */
const INTEGER = 253;
const FLOAT = 254;
/** Anything but a number, which is the next item of the frame's list. JSON would lose a -0 or an Infinity in it. */
const OTHER = 255;

/** A frame's header: how many requests, how many bytes of numbers, and how many of the list. */
const HEADER_BYTES = 12;
const FRAME_BYTES = 1 << 16;

interface Owner {
  attributes?: Attributes;
}

export class TracePacker {
  readonly #file: number;
  #numbers = new DataView(new ArrayBuffer(2 * FRAME_BYTES));
  #length = 0;
  #others: unknown[] = [];
  #requests = 0;
  /** The lists of attributes' names in this frame, numbered from 1. Each is written at its first use. */
  readonly #shapes = new Map<string, number>();
  #last = { names: [] as string[], number: 0 };

  constructor(path: string) {
    this.#file = fs.openSync(path, 'w');
  }

  add(request: RequestData): void {
    const { id, arrival, lifetime, nodes, links } = request;
    this.#put(id);
    this.#put(arrival);
    this.#put(lifetime);
    this.#put(nodes.length);
    for (const node of nodes) {
      this.#put(node.id);
      this.#put(node.cpu);
      this.#put(node.hosts ?? 0);
    }
    this.#put(links.length);
    for (const link of links) {
      this.#put(link.source);
      this.#put(link.target);
      this.#put(link.bandwidth);
    }
    const hasAny = hasAttributes(request);
    this.#put(Number(hasAny));
    if (hasAny) {
      this.#putAttributes(request);
      for (const node of nodes) this.#putAttributes(node);
      for (const link of links) this.#putAttributes(link);
    }
    this.#requests++;
    if (this.#length >= FRAME_BYTES || this.#others.length >= 1000) this.flush();
  }

  flush(): void {
    const others = serialize(this.#others);
    const header = Uint32Array.of(this.#requests, this.#length, others.length);
    const numbers = new Uint8Array(this.#numbers.buffer, 0, this.#length);
    fs.writeFileSync(this.#file, Buffer.concat([new Uint8Array(header.buffer), numbers, others]));
    this.#requests = this.#length = 0;
    this.#others = [];
    this.#shapes.clear();
    this.#last = { names: [], number: 0 };
  }

  close(): void {
    fs.closeSync(this.#file);
  }

  #putAttributes({ attributes }: Owner): void {
    if (attributes === undefined) return this.#put(0);
    const names = Object.keys(attributes);
    const last = this.#last.names;
    let isNew = false;
    if (names.length !== last.length || names.some((name, index) => name !== last[index])) {
      const signature = JSON.stringify(names);
      isNew = !this.#shapes.has(signature);
      if (isNew) this.#shapes.set(signature, this.#shapes.size + 1);
      this.#last = { names, number: this.#shapes.get(signature) as number };
    }
    this.#put(this.#last.number);
    if (isNew) this.#put(names);
    for (const name of names) this.#put(attributes[name]);
  }

  #put(value: unknown): void {
    if (this.#length + 9 > this.#numbers.byteLength) {
      const larger = new Uint8Array(2 * this.#numbers.byteLength);
      larger.set(new Uint8Array(this.#numbers.buffer));
      this.#numbers = new DataView(larger.buffer);
    }
    const numbers = this.#numbers;
    const at = this.#length++;
    if (typeof value !== 'number') {
      numbers.setUint8(at, OTHER);
      this.#others.push(value);
    } else if (!Object.is(value | 0, value)) {
      numbers.setUint8(at, FLOAT);
      numbers.setFloat64(at + 1, value, true);
      this.#length += 8;
    } else if (value < 0 || value >= INTEGER) {
      numbers.setUint8(at, INTEGER);
      numbers.setInt32(at + 1, value, true);
      this.#length += 4;
    } else {
      numbers.setUint8(at, value);
    }
  }
}

/** The requests of a packed file, a frame at a time, less the first `skip`. */
export async function* unpackTrace(path: string, skip = 0): AsyncGenerator<Iterable<RequestData>> {
  const file = fs.openSync(path, 'r');
  try {
    const header = new Uint32Array(3);
    for (let at = 0; fs.readSync(file, header, 0, HEADER_BYTES, at) > 0;) {
      const [requests, numberBytes, otherBytes] = header;
      if (skip < requests) {
        const body = Buffer.allocUnsafe(numberBytes + otherBytes);
        fs.readSync(file, body, 0, body.length, at + HEADER_BYTES);
        yield new Frame(body, numberBytes).requests(skip);
      }
      skip -= requests;
      at += HEADER_BYTES + numberBytes + otherBytes;
    }
  } finally {
    fs.closeSync(file);
  }
}

class Frame {
  readonly #numbers: DataView;
  readonly #others: unknown[];
  readonly #shapes: string[][] = [];
  #at = 0;
  #othersTaken = 0;

  constructor(body: Buffer, numberBytes: number) {
    this.#numbers = new DataView(body.buffer, body.byteOffset, numberBytes);
    this.#others = deserialize(body.subarray(numberBytes)) as unknown[];
  }

  /** One at a time, so that most are garbage before the next collection. */
  *requests(skip: number): Generator<RequestData> {
    while (this.#at < this.#numbers.byteLength) {
      const request = this.#request();
      if (skip-- <= 0) yield request;
    }
  }

  #request(): RequestData {
    const request: RequestData = {
      id: this.#take(),
      arrival: this.#take(),
      lifetime: this.#take(),
      nodes: [],
      links: [],
    };
    for (let left = this.#take<number>(); left > 0; left--) {
      const node: RequestData['nodes'][number] = { id: this.#take(), cpu: this.#take() };
      const hosts = this.#take<typeof node.hosts | 0>();
      if (hosts) node.hosts = hosts;
      request.nodes.push(node);
    }
    for (let left = this.#take<number>(); left > 0; left--)
      request.links.push({ source: this.#take(), target: this.#take(), bandwidth: this.#take() });
    if (this.#take<number>() === 0) return request;
    this.#takeAttributes(request);
    for (const node of request.nodes) this.#takeAttributes(node);
    for (const link of request.links) this.#takeAttributes(link);
    return request;
  }

  #takeAttributes(owner: Owner): void {
    const shape = this.#take<number>();
    if (shape === 0) return;
    const attributes: Carried = {};
    for (const name of (this.#shapes[shape - 1] ??= this.#take<string[]>()))
      setOwn(attributes, name, this.#take());
    owner.attributes = attributes;
  }

  #take<Value>(): Value {
    const at = this.#at++;
    const tag = this.#numbers.getUint8(at);
    if (tag < INTEGER) return tag as Value;
    if (tag === OTHER) return this.#others[this.#othersTaken++] as Value;
    this.#at += tag === FLOAT ? 8 : 4;
    const numbers = this.#numbers;
    return (
      tag === FLOAT ? numbers.getFloat64(at + 1, true) : numbers.getInt32(at + 1, true)
    ) as Value;
  }
}
