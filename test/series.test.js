import * as fs from 'node:fs';
import { join } from 'node:path';
import test from 'ava';
import { run, verify } from '../dist/index.js';
import { blocksOf } from './manual.js';
import { cli, near, readJson, scratch } from './support.js';
import { PROJECT, prices, SCENARIO } from './series.js';

/** The bill of a run, which must also verify. */
async function bill(price, settings = {}, files = {}) {
  const folder = scratch({
    ...PROJECT,
    ...files,
    's.json': { ...SCENARIO, regions: { de: { price } }, ...settings },
  });
  const out = join(folder, 'out');
  const { runs } = await run({ scenario: join(folder, 's.json'), out });
  const [{ problem }] = (await verify(out)).runs;
  if (problem) throw new Error(problem);
  return runs[0].electricityCost;
}
const from = (start, unit = '1h') => ({ clock: { unit, start } });

test('the bill is the sum of each hour at its price', async (t) => {
  near(t, await bill({ file: 'a.csv' }), 10 - 20 + 40);
  near(t, await bill({ file: 'a.csv', scale: 10 }), 300);
  const settings = { ...from('2024-06-03T02:30+02:00', '30min'), horizon: 4 };
  near(t, await bill({ file: 'a.csv' }, settings), 10 / 2 - 20 + 40 / 2);
});

test('plain numbers are in simulated time, and need no date', async (t) => {
  const files = { 'n.csv': 't,p\n0,10\n2,30\n' };
  near(t, await bill({ file: 'n.csv' }, { clock: { unit: '2h' } }, files), 2 * (2 * 10 + 30));
});

test('outside its file a series holds or repeats, if told to', async (t) => {
  const settings = { ...from('2024-06-02T22:30Z'), horizon: 9 };
  near(t, await bill({ file: 'a.csv', outside: 'hold' }, settings), 1.5 * 10 + 30 + 4.5 * 40);
  near(t, await bill({ file: 'a.csv', outside: 'repeat' }, settings), 3 * 30);
  settings.horizon = 5.5;
  near(t, await bill({ file: 'a.csv', outside: 'repeat' }, settings), -20 / 2 + 40 + 30 + 10);
});

test('a run that the file does not cover is refused, with the settings that settle it', async (t) => {
  for (const [settings, message] of [
    [{ horizon: 3.5 }, /a\.csv: .*outlasts[^]*horizon=3\n[^]*regions\.de\.price\.outside=repeat/],
    [from('2024-06-02T23:59Z'), /before the series[^]*clock\.start=2024-06-03T00:00:00Z/],
    [from(undefined), /needs clock\.start/],
    [from('yesterday'), /clock\.start must be a date/],
  ])
    await t.throwsAsync(bill({ file: 'a.csv' }, settings), { name: 'InputError', message });
});

test.serial(
  'a series is hashed, followed when it moves, and noticed when it changes',
  async (t) => {
    const home = scratch(
      Object.fromEntries(Object.entries(PROJECT).map(([k, v]) => [`old/${k}`, v])),
    );
    t.is((await cli('run old/s.json --out old/out --log events', home)).code, 0);
    t.truthy(readJson(home, 'old/out/manifest.json').inputs[join(home, 'old/a.csv')]);
    fs.renameSync(join(home, 'old'), join(home, 'new'));
    t.like(await cli('verify new/out', home), { code: 0 });
    fs.writeFileSync(join(home, 'new/a.csv'), prices(1, 2, 3));
    t.regex((await cli('verify new/out', home)).stderr, /a\.csv (has changed|is gone)/);
  },
);

test.serial('--force spares a series', async (t) => {
  const home = scratch(PROJECT);
  await cli('sweep s.json --jobs 1 --out out', home);
  // The sweep's own table is a series too, of one step.
  const price = '{file: out/results.csv, timeColumn: seed, column: electricityCost, outside: hold}';
  const args = ['run', 's.json', '--out', 'out', '--force', '--set', `regions.de.price=${price}`];
  t.regex((await cli(args, home)).stderr, /results\.csv is an input, which --force would delete/);
  t.true(fs.existsSync(join(home, 'out/results.csv')));
});

test.serial('a sweep varies the file, and its shards merge by content', async (t) => {
  const homes = [PROJECT, PROJECT, { ...PROJECT, 'b.csv': prices(1, 2, 4) }].map(scratch);
  const args = 'sweep s.json --jobs 1 --vary regions.de.price.file=a.csv,b.csv --out out --shard';
  for (const [at, home] of homes.entries()) await cli(`${args} ${at ? 2 : 1}/2`, home);
  const [first, same, other] = homes.map((home) => join(home, 'out'));
  const { runs } = JSON.parse((await cli(['merge', first, same, '--json'])).stdout);
  t.is(runs.length, 2);
  near(t, runs[0].electricityCost, 30);
  near(t, runs[1].electricityCost, 6);
  t.regex((await cli(['merge', first, other])).stderr, /differ in their settings, inputs/);
});

test.serial('inspect says how a series would be read', async (t) => {
  const home = scratch(PROJECT);
  t.like(JSON.parse((await cli('inspect a.csv --json', home)).stdout), {
    kind: 'series',
    from: '2024-06-03T00:00:00Z',
    until: '2024-06-03T03:00:00Z',
    mean: 10,
    columns: { price: 'Price (EUR/MWh)' },
  });
  const { code, stderr } = await cli('inspect a.csv --set regions.de.price.column=x', home);
  t.is(code, 2);
  t.regex(stderr, /no title has "x"/);
});

test.serial('the page on prices leads to a bill', async (t) => {
  const [csv, yaml] = blocksOf('docs/prices.md').map(({ text }) => text);
  const home = scratch({ 'prices.csv': csv, 'bill.yaml': yaml });
  t.regex(
    (await cli('inspect prices.csv', home)).stdout,
    /from +2024-06-03T10:00:00Z.*mean +20\n/s,
  );
  t.regex((await cli('run bill.yaml', home)).stdout, / bill\neh-alg /);
});

test.serial('the bundled scenarios on energy run', async (t) => {
  for (const [scenario, metric] of [
    ['real-servers', 'bootEnergy'],
    ['two-regions', 'carbon'],
  ]) {
    const { runs, failures } = await run({ scenario, set: { horizon: 25 } });
    t.deepEqual(failures, []);
    for (const result of runs) t.true(result[metric] > 0);
  }
});
