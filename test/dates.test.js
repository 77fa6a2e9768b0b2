// Dates, zones and units of time, from the files to the bill. Each piece of advice is followed.
import { join } from 'node:path';
import test from 'ava';
import { inspect, run, verify } from '../dist/index.js';
import { parseValue } from '../packages/scenario/dist/settings/value.js';
import { blocksOf } from './manual.js';
import { cli, near, request, scratch } from './support.js';

const csv = (...lines) => `${lines.join('\n')}\n`;
/** Rows of the times, whose values are 1, 10, 100 and so on, so that a bill shows what it is made of. */
const digits = (title, ...times) =>
  csv(`${title},rate (EUR/MWh)`, ...times.map((time, row) => `${time},${10 ** row}`));
const on = (day, ...times) => times.map((time) => `${day} ${time}`);
const MORNING = digits('time (UTC)', ...on('2025-02-10', '05:00', '06:00', '07:00', '08:00'));
const from = (start, unit = '1h') => ({ unit, start });

/**
 * One host draws a megawatt while it is used, so an hour costs what a MWh does. With no `jobs`, it is
 * used throughout. Returns a function that runs it, with any further settings.
 */
function study({ series = MORNING, jobs, hosts, price = {}, carbon, ...settings }) {
  const trace = jobs ?? [request(0, 0, 1e9, [1])];
  const folder = scratch({ series, trace, ...(hosts && { hosts }) });
  const file = join(folder, 'series');
  const scenario = {
    horizon: 3,
    slot: 1e9,
    clock: from('2025-02-10T05:00Z'),
    regions: { r: carbon ? { carbon: { file, ...carbon } } : { price: { file, ...price } } },
    substrate: hosts
      ? { file: join(folder, 'hosts'), cpu: 1 }
      : { generator: 'grid', rows: 1, columns: 1, cpu: 1, bandwidth: 1 },
    workload: { file: join(folder, 'trace') },
    power: { nodeIdle: 1e6, nodePeak: 1e6 },
    policies: ['bla'],
    ...settings,
  };
  return async (set, out) => {
    const [warnings, dates] = [[], []];
    const listeners = {
      onWarning: (each) => warnings.push(each),
      onDates: (each) => dates.push(each),
    };
    const [result] = (await run({ scenario, set, out, ...listeners })).runs;
    return { ...result, bill: result.electricityCost, warnings: warnings.join('\n'), dates };
  };
}

/** The settings on the line of a refusal that has the given words. */
async function advice(t, refused, cause, words) {
  const { message } = await t.throwsAsync(refused, { name: 'InputError', message: cause });
  const line = message.split('\n').find((each) => each.includes(words) && each.includes('--set'));
  const flags = [...line.matchAll(/--set '?([\w.]+)=([^' ]+)/g)];
  return Object.fromEntries(flags.map(([, key, value]) => [key, parseValue(value)]));
}

/** The setting that a warning names, as in "set KEY to VALUE". */
function remedy(warnings, name) {
  const [, key, value] = new RegExp(`([\\w.]+\\.${name}) to ([^ ,\\n]+)`).exec(warnings);
  return { [key]: parseValue(value) };
}

const JOBS = csv(
  'id,start,end,cpu',
  'a,2025-02-10 06:00,2025-02-10 06:30,1',
  'b,2025-02-10 07:00,2025-02-10 08:00,1',
);

test('a dated trace pays for its own hours, in any time unit', async (t) => {
  const unitsInThreeHours = { '1s': 10_800, '1h': 3, '1d': 0.125, '250ms': 43_200 };
  for (const [unit, horizon] of Object.entries(unitsInThreeHours)) {
    const out = scratch();
    const result = await study({ jobs: JOBS })({ 'clock.unit': unit, horizon }, out);
    near(t, result.bill, 105);
    t.regex(result.dates[0], /covers 2025-02-10T05:00:00Z to 2025-02-10T08:00:00Z/);
    t.true((await verify(out)).ok);
  }
});

test('a dated trace gives the clock its start', async (t) => {
  const { bill, dates } = await study({ jobs: JOBS, clock: { unit: '1h' }, horizon: 2 })();
  near(t, bill, 105);
  t.regex(dates[0], /covers 2025-02-10T06:00:00Z to 2025-02-10T08:00:00Z/);
});

test('jobs that follow each other at once never overlap by rounding', async (t) => {
  const time = (job) => new Date(Date.UTC(2025, 1, 10, 5, 0, 37 * job)).toJSON();
  const rows = Array.from({ length: 200 }, (_, job) => `${time(job)},${time(job + 1)},1`);
  t.like(await study({ jobs: csv('start,end,cpu', ...rows) })(), { accepted: 200 });
});

test('a trace outside the run is refused with both dates, and may be joined or moved', async (t) => {
  const early = study({ jobs: JOBS, clock: from('2025-02-10T07:00Z'), horizon: 2 });
  const cause = /arrives at 2025-02-10T06:00:00Z, before clock.start, 2025-02-10T07:00:00Z.* UTC/;
  near(t, (await early(await advice(t, early(), cause, 'begin where'))).bill, 105);
  const moved = await early(await advice(t, early(), cause, 'move it'));
  near(t, moved.bill, 1050);
  t.regex(moved.warnings, /moved from 2025-02-10T06:00:00Z/);

  const late = study({ jobs: JOBS, clock: from('2024-02-10'), horizon: 2 });
  near(t, (await late(await advice(t, late(), /after the run/, 'begin where'))).bill, 105);
});

test('a trace of another year is moved to the series, and one that starts late keeps its dates', async (t) => {
  const other = study({ jobs: JOBS.replaceAll('2025', '2019'), clock: { unit: '1h' } });
  near(t, (await other(await advice(t, other(), /before the series/, 'move the'))).bill, 10.5);
  const late = study({
    jobs: JOBS,
    clock: from('2025-02-10T00:00Z', '1min'),
    horizon: 480,
    price: { outside: 'hold' },
  });
  near(t, (await late(remedy((await late()).warnings, 'start'))).bill, 105);
});

test("the zones and units in a trace's titles and cells count", async (t) => {
  for (const [titles, cells, bill] of [
    ['start (CET),end', '2025-02-10 07:00,2025-02-10 08:30', 60],
    ['start (UTC+2),end (UTC)', '2025-02-10 08:00,2025-02-10 07:30', 60],
    ['start,end', '2/10/2025 1 a.m. EST,2/13/2025 2:30 AM EST', 110],
    ['start,duration (h)', '2025-02-10T06:00Z,1.5', 60],
    ['start,duration [min]', '2025-02-10T06:00Z,90', 60],
    ['start,elapsed', '2025-02-10T06:00Z,30:00', 5],
    ['start,elapsed', '2025-02-10T06:00Z,1-00:00:00', 110],
    ['arrival (s),lifetime', '3600,5400', 60],
    ['arrival (min),departure (h)', '60,2.5', 60],
    ['arrival,lifetime', '1,1:30:00', 60],
  ]) {
    const result = await study({ jobs: csv(`${titles},cpu`, `${cells},1`) })();
    t.is(Number(result.bill.toFixed(9)), bill, titles);
  }
});

test("a trace's dates with no zone, and lengths with no unit, get a warning", async (t) => {
  const go = study({ jobs: csv('start (EST),duration,cpu', '2025-02-10 06:00,1800,1') });
  t.regex(
    (await go()).warnings,
    /"duration" has no unit.*\n.*"start \(EST\)" .* UTC.*workload.timeZone/,
  );
  near(t, (await go({ 'workload.timeZone': '-01:00' })).bill, 50);
});

test('a time of day that stands apart from its date gets a warning', async (t) => {
  const jobs = csv('day,start,end,cpu', '2025-02-10,01:00:00,02:00:00,1');
  t.regex((await study({ jobs })()).warnings, /"start" .* without the dates under "day"/);
});

test("a trace's hour that does not exist is named", async (t) => {
  const jobs = csv('start (CET),end (CET),cpu', '2025-03-30 02:30,2025-03-30 04:30,1');
  const go = study({ jobs, clock: { unit: '1h' }, regions: undefined });
  const set = await advice(t, go(), /line 2: .*does not exist in Europe/, 'no summer time');
  near(t, (await go(set)).kilowattHours, 2000);
});

const SIX = Date.UTC(2025, 1, 10, 6) / 1000;

test('numbers that are dates are asked about, in a series and in a trace', async (t) => {
  const formats = [(time) => time, (time) => 1000 * time, (time) => time / 86_400 + 25_569];
  for (const spell of formats) {
    const series = digits('stamp (UTC)', ...[-3600, 0, 3600].map((shift) => spell(SIX + shift)));
    for (const outside of ['refuse', 'repeat']) {
      const go = study({ series, price: { outside } });
      near(
        t,
        (await go(await advice(t, go(), /Unix times(?![^]*outside)/, 'from 2025-02-10T05'))).bill,
        111,
      );
    }
    const jobs = study({
      jobs: csv(
        'start,end,cpu',
        `${spell(SIX)},${spell(SIX + 5400)},1`,
        `${spell(SIX)},${spell(SIX)},0`,
      ),
    });
    const set =
      spell === formats[2]
        ? remedy((await jobs()).warnings, 'timeFormat')
        : await advice(t, jobs(), /looks like a Unix time/, 'from 2025-02-10T06');
    near(t, (await jobs(set)).bill, 60);
  }
});

test('a series that repeats from far away gives the exact bill, and verifies', async (t) => {
  const go = study({
    series: digits('t', 1.8e9, 1.8e9 + 1, 1.8e9 + 2),
    price: { outside: 'repeat' },
    slot: 0.07,
  });
  const out = scratch();
  const { bill } = await go({ ...(await advice(t, go(), /Unix/, 'no dates')), horizon: 1.3 }, out);
  near(t, bill, 1 + 3, 1e-12);
  t.true((await verify(out)).ok);
});

test('times that end their intervals are known by their title or their publisher', async (t) => {
  const ends = on('2025-02-10', '06:00', '07:00', '08:00');
  for (const [series, settings] of [
    [digits('Hour Ending', 1, 2, 3)],
    [digits('HE', 1, 2, 3), { 'clock.unit': '15min', horizon: 8 }],
    [csv('Price,Hour Ending', '1,1', '10,2', '100,3')],
    [digits('Date,HE', ...[6, 7, 8].map((hour) => `2025-02-10,${hour}`))],
    [digits('SETTLEMENTDATE', ...ends)],
    [digits('BA,UTC time', ...ends.map((time) => `X,${time}`))],
    [
      digits('Date,Interval Ending', '2025-02-10,23:00', '2025-02-10,00:00', '2025-02-11,01:00'),
      { 'clock.start': '2025-02-10 22:00' },
    ],
  ]) {
    const { bill } = await study({
      series,
      price: { timeZone: 'UTC', outside: 'repeat' },
      horizon: 2,
    })(settings);
    t.is(Number(bill.toFixed(9)), 11, series);
  }
});

test("a series' unit of time is converted if it is stated, and doubted if it is only a name", async (t) => {
  const titled = (title) =>
    study({ series: digits(title, 0, 1, 2), clock: { unit: '30min' }, horizon: 2 })();
  const { bill, warnings } = await titled('Hour');
  near(t, bill, 5.5);
  near(t, (await titled(/title them "(.*)"/.exec(warnings)[1])).bill, 1);
});

test('other times that may end their intervals are asked about', async (t) => {
  const late = study({
    series: digits('time (UTC)', ...on('2025-02-10', '06:00', '07:00', '08:00')),
  });
  near(t, (await late(await advice(t, late(), /before the series/, 'end their'))).bill, 111);
  for (const series of [
    digits('slot', 1, 2, 3),
    digits('time (UTC)', ...on('2025-02-10', '08:00', '16:00', '24:00')),
  ]) {
    const go = study({ series, price: { outside: 'hold' }, clock: from('2025-02-10', '8h') });
    near(t, (await go(remedy((await go()).warnings, 'timeMarks'))).bill, 888);
  }
  const starts = study({
    series: MORNING.replace('time (UTC)', 'SETTLEMENTDATE'),
    price: { timeZone: 'UTC' },
  });
  near(t, (await starts(remedy((await starts()).warnings, 'timeMarks'))).bill, 111);
});

test('a file with no summer time is told from the hour that it has or lacks', async (t) => {
  for (const [day, cause] of [
    ['2025-03-30', /line 3: "2025-03-30 02:00" does not exist in Europe\/Berlin/],
    ['2025-10-26', /gap.*If the clocks change/],
  ]) {
    const series = digits('time', ...on(day, '01:00', '02:00', '03:00'));
    const go = study({ series, clock: from(day) });
    const local = await advice(t, go(), /has no zone/, 'local clock');
    near(t, (await go(await advice(t, go(local), cause, 'no summer time'))).bill, 111);
  }
});

test('hours that are counted straight through a clock change keep their places', async (t) => {
  for (const [day, next, count] of [
    ['2025-03-30', '2025-03-31', 23],
    ['2025-10-26', '2025-10-27', 25],
  ]) {
    const hours = (date, length) =>
      Array.from({ length }, (_, at) => `${date},${at + 1},${at + 1}`);
    const series = csv('date,hour,price', ...hours(day, count), ...hours(next, 24));
    const clock = from(`${day} Europe/Madrid`);
    const { bill } = await study({
      series,
      clock,
      horizon: count + 1,
      price: { timeZone: 'Europe/Madrid' },
    })();
    near(t, bill, (count * (count + 1)) / 2 + 1);
  }
});

test('the repeated hour is read from rows that are sorted by local time', async (t) => {
  const series = digits(
    'time (CET)',
    ...on('2025-10-26', '01:30', '02:00', '02:00', '02:30', '02:30', '03:00'),
  );
  const { bill, warnings } = await study({
    series,
    clock: from('2025-10-26T00:00Z'),
    horizon: 1,
  })();
  near(t, bill, (10 + 1000) / 2);
  t.regex(warnings, /upper row was taken as summer time/);
});

test('a zone may be an offset, and an abbreviation only if it is plain', async (t) => {
  const series = digits('time', ...on('2025-07-10', '06:00', '07:00', '08:00'));
  const go = (timeZone) =>
    study({ series, clock: from('2025-07-10T05:00Z'), price: { timeZone } })();
  for (const zone of ['+01:00', '+0100', 'GMT+1', 'Europe/London'])
    near(t, (await go(zone)).bill, 111);
  await t.throwsAsync(go('BST'), { message: /Write Europe\/London .* \+01:00/ });
  await t.throwsAsync(go('AST'), { message: /Write America\/Halifax or Asia\/Riyadh/ });
  await t.throwsAsync(go('SST'), { message: /names no one zone/ });
  const india = study({ series, price: { timeZone: 'IST', outside: 'hold' } });
  t.regex((await india()).warnings, /IST, which was taken as \+05:30/);
});

test("timeZone settles an abbreviation in a cell, which keeps its winter's offset in summer", async (t) => {
  const series = digits('time', ...on('7/15/2025', '1 a.m. CST', '2 a.m. CST', '3 a.m. CST'));
  for (const [words, start] of [
    ['America/Chicago', '2025-07-15T07:00Z'],
    ['-06:00', '2025-07-15T07:00Z'],
    ['Asia/Shanghai', '2025-07-14T17:00Z'],
  ]) {
    const go = study({ series, clock: from(start) });
    near(t, (await go(await advice(t, go(), /zone of .*CST" is in doubt/, words))).bill, 111);
  }
});

test('the other refusals of a series lead to its bill too', async (t) => {
  const hours = on('2025-02-10', '05:00', '06:00', '07:00');
  for (const [settings, cause, words, bill] of [
    [{ clock: { unit: '1h' } }, /needs clock.start/, 'begin where', 111],
    [{ clock: from('2025-02-09') }, /before the series/, 'begin where', 111],
    [{ clock: from('2025-02-10T03:00Z') }, /before the series/, 'to hold', 3],
    [{ horizon: 6 }, /outlasts/, 'to end', 1111],
    [{ horizon: 6 }, /outlasts/, 'to repeat', 1122],
    [{ series: digits('time', ...hours) }, /no zone/, 'for UTC', 111],
    [{ series: MORNING.replaceAll('2025-02-10', '10/02/2025') }, /month first/, 'day first', 111],
    [{ series: MORNING.replaceAll('2025-02-10', '02/10/2025') }, /month first/, 'the month', 111],
    [{ series: MORNING.replace(',10\n', ',\n') }, /gap/, 'hold', 102],
  ]) {
    const go = study(settings);
    near(t, (await go(await advice(t, go(), cause, words))).bill, bill);
  }
});

test('carbon that seems to be in pounds gets a warning with the scale', async (t) => {
  for (const [titles, cells, pounds] of [
    ['intensity', '0.5', 500],
    ['MOER', '900', 900],
    ['rate', '1900', 1900],
    ['value,units', '800,lbs_co2_per_mwh', 800],
  ]) {
    const go = study({
      series: csv(`t,${titles}`, `0,${cells}`, `9,${cells}`),
      carbon: {},
      horizon: 1,
    });
    const { carbon, warnings } = await go(remedy((await go()).warnings, 'scale'));
    near(t, carbon, pounds * 0.45359237);
    t.is(warnings, '');
  }
  t.is((await study({ series: csv('t,intensity', '0,35', '9,700'), carbon: {} })()).warnings, '');
});

test('titles whose units differ between hosts and requests get a warning', async (t) => {
  const asked = { ...request(0, 0, 1, [1, 1]), links: [{ source: 0, target: 1, 'bw (Mbps)': 1 }] };
  const warningsFor = async (titles) => {
    const hosts = csv(`source,target,${titles}`, 'a,b,10,0.03');
    return (
      await study({ hosts, jobs: [{ ...asked, max_delay_ms: 10 }], rules: { delay: true } })()
    ).warnings;
  };
  t.regex(
    await warningsFor('bandwidth (Gbit/s),delay (s)'),
    /gbit\/s.*Mbps.*bandwidthScale\n.*"delay \(s\)"/i,
  );
  t.notRegex(await warningsFor('bandwidth (Mbit/s),delay (ms)'), /different units/);
});

test('regions that share a file each get their own rows and column', async (t) => {
  const rows = ['05:00Z,N,1,2', '05:00Z,S,30,40', '06:00Z,N,5,6', '06:00Z,S,70,80'];
  const file = join(
    scratch({ a: csv('time,area,x,y', ...rows.map((row) => `2025-02-10T${row}`)) }),
    'a',
  );
  const of = (area) => ({
    price: { file, column: 'x', where: { area } },
    carbon: { file, column: 'y', where: { area } },
  });
  const go = study({ regions: { n: of('N'), s: of('S') }, horizon: 2 });
  t.like(await go({ 'substrate.nodeAttributes.region': 'n' }), { bill: 6, carbon: 8 });
  t.like(await go({ 'substrate.nodeAttributes.region': 's' }), { bill: 100, carbon: 120 });
});

test('inspect says which dates a trace covers', async (t) => {
  t.like(await inspect(join(scratch({ jobs: JOBS }), 'jobs'), { timeZone: 'Europe/Rome' }), {
    from: '2025-02-10T05:00:00Z',
    until: '2025-02-10T07:00:00Z',
  });
});

test("the page on dates leads to the run's dates and its bill", async (t) => {
  const [jobs, prices, yaml, command, shown] = blocksOf('docs/dates.md').map(({ text }) => text);
  const home = scratch({ 'jobs.csv': jobs, 'prices.csv': prices, 'dated.yaml': yaml });
  const { stdout, stderr } = await cli(`${command.trim().replace('vnesim ', '')} --json`, home);
  t.is(stderr.split('\n')[0], shown.trim());
  near(t, JSON.parse(stdout).runs[0].electricityCost, 0.5 * 0.08 + 0.12);
});
