import { type Quantity, type SharedWork } from '@vnesim/formats';
import { type Grid, type Region, Series } from '@vnesim/model';
import type { Scenario } from '../settings/scenario.js';
import { clockOf } from './clock.js';
import { type FileSeries, fileSeries, type RunClock } from './file-series.js';

/** The horizon may come from a trace, and so is known only later. */
export type OpenGrid = Grid & Pick<FileSeries, 'requireUntil'>;

/**
 * The scenario's clock and regions, with every series in simulated time.
 * @param dated the clock of a trace that has dates
 */
export async function makeGrid(
  scenario: Scenario,
  warn: (warning: string) => void = () => {},
  dated?: RunClock,
): Promise<OpenGrid | undefined> {
  if (!scenario.clock) return undefined;
  const clock = dated ?? ((await clockOf(scenario)) as RunClock);
  const { regions: settings = {} } = scenario;
  const shared: SharedWork = new Map();
  const files: FileSeries[] = [];

  async function seriesOf(name: string, quantity: Quantity): Promise<Series | undefined> {
    const setting = settings[name][quantity];
    if (setting === undefined) return undefined;
    if (typeof setting === 'number') return new Series([[0, setting]]);
    if (Array.isArray(setting)) return new Series(setting);
    const section = `regions.${name}.${quantity}`;
    const file = await fileSeries(setting, quantity, section, clock, { warn, shared });
    files.push(file);
    return file.series;
  }

  const regions: Region[] = [];
  for (const name of Object.keys(settings)) {
    const pue = settings[name].pue ?? scenario.power.pue;
    regions.push({
      name,
      price: await seriesOf(name, 'price'),
      carbon: await seriesOf(name, 'carbon'),
      ...(pue !== undefined && { pue }),
    });
  }
  // The runs keep this function's scope, and need none of the files' text.
  shared.clear();
  return {
    secondsPerUnit: clock.secondsPerUnit,
    regions,
    requireUntil: (horizon) => files.forEach((file) => file.requireUntil(horizon)),
  };
}
