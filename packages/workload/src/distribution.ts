import type { Distribution, Random } from '@vnesim/policy';

export type { Distribution };

export function sampler(distribution: Distribution): (random: Random) => number {
  if (typeof distribution === 'number') return () => distribution;
  if ('uniform' in distribution) {
    const [min, max] = distribution.uniform;
    return (random) => min + (max - min) * random.float();
  }
  if ('uniformInt' in distribution) {
    const [min, max] = distribution.uniformInt;
    return (random) => random.int(min, max);
  }
  if ('exponential' in distribution) {
    return (random) => -distribution.exponential * Math.log1p(-random.float());
  }
  if ('pareto' in distribution) {
    const { mean, shape } = distribution.pareto;
    return (random) =>
      ((mean * (shape - 1)) / shape) * Math.exp(-Math.log1p(-random.float()) / shape);
  }
  if ('lognormal' in distribution) {
    const { mean, sigma } = distribution.lognormal;
    return (random) => mean * Math.exp(sigma * normal(random) - (sigma * sigma) / 2);
  }
  return poisson(distribution.poisson);
}

export function meanOf(distribution: Distribution): number {
  if (typeof distribution === 'number') return distribution;
  if ('exponential' in distribution) return distribution.exponential;
  if ('poisson' in distribution) return distribution.poisson;
  if ('pareto' in distribution) return distribution.pareto.mean;
  if ('lognormal' in distribution) return distribution.lognormal.mean;
  const [min, max] = 'uniform' in distribution ? distribution.uniform : distribution.uniformInt;
  return (min + max) / 2;
}

/** By the Box-Muller transform. */
function normal(random: Random): number {
  return Math.sqrt(-2 * Math.log1p(-random.float())) * Math.cos(2 * Math.PI * random.float());
}

/** By inversion. A large mean is drawn as a sum of parts, because exp(-mean) would round to zero. */
function poisson(mean: number): (random: Random) => number {
  const parts = Math.ceil(mean / 500);
  const partMean = mean / parts;
  const chanceOfZero = Math.exp(-partMean);
  return (random) => {
    let total = 0;
    for (let part = 0; part < parts; part++) {
      let count = 0;
      let chance = chanceOfZero;
      for (let left = random.float() - chance; left > 0 && chance > 0; left -= chance) {
        chance *= partMean / ++count;
      }
      total += count;
    }
    return total;
  };
}
