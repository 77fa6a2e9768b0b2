// The figures that only some scenarios have.
import { type Rules, sum } from '@vnesim/model';
import type { Inputs } from '@vnesim/scenario';
import { type Twin, over } from './twin.js';
import { billTwin, FLAT } from './bill.js';
import { exactly } from './mismatch.js';
import type { Network } from './network.js';
import { describesSwitching } from './ratings.js';
import { processingOf } from './rules.js';

const JOULES_PER_KWH = 3.6e6;

export function twinsFor({ scenario, substrate: { grid } }: Inputs, network: Network): Twin[] {
  const twins = network.resources.map(resourceTwin);
  if (scenario.rules.delay) twins.push(delayTwin(network, scenario.rules));
  if (describesSwitching(scenario.power)) twins.push(switchingTwin(network));
  if (!grid) return twins;

  const kilowattHours = grid.secondsPerUnit / JOULES_PER_KWH;
  const { pue = 1, migration } = scenario.power;
  const pues = Object.values(scenario.regions ?? {}).map((region) => region.pue ?? pue);
  if (pues.length === 0) pues.push(pue);
  const energy = billTwin(
    'kilowattHours',
    pues.map(() => FLAT),
    network,
    { scale: kilowattHours, migration, pues },
  );
  // It has no batch means of its own, as the mean power has them.
  twins.push({ ...energy, rates: undefined });
  // A price is for 1,000 kWh, and 1,000 grams make a kilogram.
  const settings = { scale: kilowattHours / 1000, migration, pues };
  for (const [name, key] of [
    ['electricityCost', 'price'],
    ['carbon', 'carbon'],
  ] as const) {
    const series = grid.regions.map((region) => region[key]);
    if (series.some(Boolean)) twins.push(billTwin(name, series, network, settings));
  }
  return twins;
}

function resourceTwin({ name, stock }: Network['resources'][number]): Twin {
  const meanName = `mean${name.charAt(0).toUpperCase()}${name.slice(1)}Utilisation`;
  let area = 0;
  return {
    elapse(from, to) {
      area += (to - from) * stock.utilisation;
    },
    line: () => ({ [`${name}Utilisation`]: stock.utilisation }),
    summary: (span) => ({ [meanName]: over(area, span) }),
  };
}

function delayTwin(network: Network, rules: Rules): Twin {
  let [delay, links, requests, processing] = [0, 0, 0, 0];
  return {
    accepted(placement, _, request) {
      processing += processingOf(request, rules);
      delay += sum(network.delaysOf(placement));
      links += placement.paths.length;
      requests++;
    },
    summary: () => ({
      meanDelay: over(delay, links),
      meanRequestDelay: over(delay + processing, requests),
    }),
  };
}

function switchingTwin({ meter, switching }: Network): Twin {
  const phases = ['off', 'boot', 'idle', 'busy', 'shutdown'] as const;
  const energies = phases.map(() => 0);
  let [waited, requests] = [0, 0];
  return {
    elapse(from, to) {
      phases.forEach((phase, at) => (energies[at] += (to - from) * meter.powerIn(phase)));
    },
    accepted(_, startDelay) {
      waited += startDelay;
      requests++;
    },
    line: () => ({
      nodesBooting: exactly(meter.hostsIn('boot')),
      nodesStopping: exactly(meter.hostsIn('shutdown')),
      boots: exactly(switching?.boots ?? 0),
    }),
    summary: () => ({
      boots: exactly(switching?.boots ?? 0),
      meanStartDelay: over(waited, requests),
      ...Object.fromEntries(phases.map((phase, at) => [`${phase}Energy`, energies[at]])),
    }),
  };
}
