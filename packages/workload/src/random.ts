import { createHash } from 'node:crypto';
import type { Distribution, Random } from '@vnesim/policy';
import { uniformFloat64 } from 'pure-rand/distribution/uniformFloat64';
import { xoroshiro128plusFromState } from 'pure-rand/generator/xoroshiro128plus';
import type { RandomGenerator } from 'pure-rand/types/RandomGenerator';
import { sampler } from './distribution.js';

/** One of a seed's independent streams: drawing from one never moves another. */
export class RandomStream implements Random {
  #generator: RandomGenerator;

  constructor(seed: number, name: string) {
    // The generator's own seeding starts nearby seeds on nearly the same draws, so hash instead.
    const digest = createHash('sha256').update(`${seed}/${name}`).digest();
    this.#generator = xoroshiro128plusFromState([0, 4, 8, 12].map((at) => digest.readInt32LE(at)));
  }

  /** Where the stream has got to, for a checkpoint. */
  get state(): readonly number[] {
    return this.#generator.getState();
  }

  set state(state: readonly number[]) {
    this.#generator = xoroshiro128plusFromState(state);
  }

  float(): number {
    return uniformFloat64(this.#generator);
  }

  int(min: number, max: number): number {
    return min + Math.floor(this.float() * (max - min + 1));
  }

  draw(distribution: Distribution): number {
    return sampler(distribution)(this);
  }

  pick<Item>(items: readonly Item[]): Item | undefined {
    return items[this.int(0, items.length - 1)];
  }

  shuffle<Item>(items: readonly Item[]): Item[] {
    const copy = [...items];
    for (let last = copy.length - 1; last > 0; last--) {
      const other = this.int(0, last);
      [copy[last], copy[other]] = [copy[other], copy[last]];
    }
    return copy;
  }
}
