import { join } from 'node:path';
import test from 'ava';
import { near, readJson, sample, scratch, sized, testWithSamples } from '../../../test/support.js';
import { loadSeries } from '../dist/index.js';

const { readSeries, readStartDate } = await loadSeries();
const seconds = (date) => Date.parse(date) / 1000;

function read(lines, options, quantity = 'price') {
  const path = join(scratch({ 'a.csv': lines.join('\n') }), 'a.csv');
  return readSeries(path, quantity, `regions.r.${quantity}`, options);
}

/** Asserts evenly spaced values from a date on. */
function reads(title, lines, options, [start, minutes, values]) {
  test(title, async (t) => {
    const series = await read(lines, options);
    const at = (index) => seconds(start) + index * minutes * 60;
    t.deepEqual(
      [series.times, series.values, series.end, series.warnings],
      [values.map((_, index) => at(index)), values, at(values.length), []],
    );
  });
}

function refuses(title, lines, options, message) {
  test(`it refuses ${title}`, async (t) => {
    await t.throwsAsync(read(lines, options), { name: 'InputError', message });
  });
}

reads(
  'decimal commas, thousands, negative prices and a repeated hour',
  [
    'Datum von;Datum bis;Nord [€/MWh];Süd [€/MWh]',
    '27.10.2024 01:00;27.10.2024 02:00;-1,5;-',
    '27.10.2024 02:00;27.10.2024 02:00;1.002,25;-',
    '27.10.2024 02:00;27.10.2024 03:00;3;-',
    '27.10.2024 03:00;27.10.2024 04:00;−4,00;-',
  ],
  { timeZone: 'Europe/Berlin' },
  ['2024-10-26T23:00Z', 60, [-1.5, 1002.25, 3, -4]],
);
reads(
  'spans, with an empty row for the missing hour and for hours to come',
  [
    '"MTU (CET/CEST)","Day-ahead Price [EUR/MWh]","Currency","BZN|XX"',
    '"31.03.2024 01:00 - 31.03.2024 02:00","1.5","EUR"',
    '"31.03.2024 02:00 - 31.03.2024 03:00","",""',
    '"31.03.2024 03:00 - 31.03.2024 04:00","2.5","EUR"',
    '"31.03.2024 04:00 - 31.03.2024 05:00","n/e",""',
  ],
  {},
  ['2024-03-31T00:00Z', 60, [1.5, 2.5]],
);
const SEQUENCES = [
  '"MTU (CET/CEST)","Area","Sequence","Day-ahead Price (EUR/MWh)","Intraday Period (CET/CEST)","Intraday Price (EUR/MWh)"',
  '"26/10/2025 02:45:00 (CEST) - 26/10/2025 02:00:00 (CET)","BZN|XX","Sequence 1","1","",""',
  '"26/10/2025 02:45:00 (CEST) - 26/10/2025 02:00:00 (CET)","BZN|XX","Sequence 2","7","",""',
  '"26/10/2025 02:00:00 (CET) - 26/10/2025 02:15:00 (CET)","BZN|XX","Sequence 1","2","",""',
  '"26/10/2025 02:00:00 (CET) - 26/10/2025 02:15:00 (CET)","BZN|XX","Sequence 2","8","",""',
];
reads(
  'summer and winter named in the cells, and one series of several',
  SEQUENCES,
  { column: 'price', where: { sequence: 'Sequence 2' } },
  ['2025-10-26T00:45Z', 15, [7, 8]],
);
refuses('two values for one time', SEQUENCES, {}, /line 3: .*line 2[^]*where=.*Sequence 2/);
reads(
  'a start and an end on a clock that the title names',
  [
    'Delivery Start (CET);Delivery End (CET);A1 Price (EUR);A2 Price (EUR)',
    '01.07.2025 00:00:00;01.07.2025 01:00:00;1.25;5.5',
    '01.07.2025 01:00:00;01.07.2025 02:00:00;2.25;6.5',
  ],
  { column: 'a2' },
  ['2025-06-30T22:00Z', 60, [5.5, 6.5]],
);
reads(
  'times that end their intervals, under notes',
  [
    'Hourly day-ahead prices ($/megawatthour)',
    'Prices for hubs, by hour',
    'Source: a market',
    'UTC Timestamp (Interval Ending),Local Timestamp Pacific Time (Interval Beginning),Local Date,Hour Number,Hub LMP,Hub (Loss)',
    '2024-01-01 09:00:00,2024-01-01 00:00:00,2024-01-01,1,40,1',
    '2024-01-01 10:00:00,2024-01-01 01:00:00,2024-01-01,2,41,1',
  ],
  { column: 'LMP' },
  ['2024-01-01T08:00Z', 60, [40, 41]],
);
reads(
  'a date beside the hour that ends, over a clock change',
  [
    'Delivery Date,Hour Ending,Price',
    '11/03/2024,01:00,1',
    '11/03/2024,02:00,2',
    '11/03/2024,02:00,3',
    '11/03/2024,03:00,4',
  ],
  { timeZone: 'America/Chicago', dateOrder: 'month-first' },
  ['2024-11-03T05:00Z', 60, [1, 2, 3, 4]],
);
reads(
  'a date beside a time of day',
  ['Datum;Anfang;Ende;Preis', '01.01.2023;23:00;00:00;1', '02.01.2023;00:00;01:00;2'],
  { timeZone: 'Europe/Berlin' },
  ['2023-01-01T22:00Z', 60, [1, 2]],
);
reads(
  'the newest first, over a repeated hour',
  ['time,price', '2024-10-27T03,4', '2024-10-27T02,3', '2024-10-27T02,2', '2024-10-27T01,1'],
  { timeZone: 'Europe/Paris' },
  ['2024-10-26T23:00Z', 60, [1, 2, 3, 4]],
);
reads(
  'a row of units, and offsets that overrule the title',
  [
    'Date (GMT+1),A,B',
    ',EUR/MWh,EUR/MWh',
    '2024-06-01T00:00+02:00,1,3',
    '2024-06-01T01:00+02:00,2,4',
  ],
  { column: 'B' },
  ['2024-05-31T22:00Z', 60, [3, 4]],
);
reads(
  'rows that pandas numbered, scaled',
  [',start_utc,ct/kWh', '0,2024-06-01T00:00:00.000000,1.5', '1,2024-06-01T00:30:00.000000,2'],
  { scale: 10 },
  ['2024-06-01T00:00Z', 30, [15, 20]],
);
reads(
  'lines that are quoted whole',
  [
    '"From - To (UTC),""Price"""',
    '"13/01/2025 00:00 - 13/01/2025 00:15,""1.5"""',
    '"13/01/2025 00:15 - 13/01/2025 00:30,""2"""',
  ],
  {},
  ['2025-01-13T00:00Z', 15, [1.5, 2]],
);
reads('no titles', ['2024-06-01 00:00Z,1', '2024-06-02 00:00Z,2'], {}, [
  '2024-06-01T00:00Z',
  1440,
  [1, 2],
]);

const hours = (...rows) => ['time (UTC),price', ...rows.map((row) => `2024-06-01 ${row}`)];
const GAP = hours('00:00,1', '01:00,2', '03:00,3', '04:00,4');
refuses('a missing row', GAP, {}, /line 4: .*T02:00:00Z to .*T03:00:00Z[^]*price\.gaps=hold/);
refuses('an empty cell', hours('00:00,1', '01:00,', '02:00,3'), {}, /line 3: it has a gap/);
refuses(
  'a word for a value',
  hours('00:00,1', '01:00,x', '02:00,3'),
  {},
  /line 3: "x" under "price"/,
);
refuses(
  'a bad first date',
  ['t (UTC),p', 'soon,1', '2024-06-01,2', '2024-06-02,2'],
  {},
  /line 2: "soon"/,
);
refuses('no zone', ['t,p', '2024-06-01 00:00,1'], {}, /line 2: .*no zone[^]*price\.timeZone=UTC/);
refuses(
  'an unknown zone',
  ['t,p', '2024-06-01,1'],
  { timeZone: 'Mars' },
  /price\.timeZone is "Mars"/,
);
refuses('a date either way', ['t (UTC),p', '01/02/2024,1'], {}, /price\.dateOrder=day-first/);
refuses('an empty file', [], {}, /empty/);
refuses('titles alone', ['time,price'], {}, /not a series/);
const TWO = ['t,North price,South price', '0,1,2'];
refuses('several columns', TWO, {}, /several columns[^]*North price[^]*South price/);
refuses('a part of two titles', TWO, { column: 'price' }, /several titles have "price"/);
refuses('an unknown title', TWO, { column: 'East' }, /no title has "East"[^]*North price/);

test('a gap may be held over', async (t) => {
  const { times, values, end } = await read(GAP, { gaps: 'hold' });
  const hour = (time) => (time - seconds('2024-06-01T00:00Z')) / 3600;
  t.deepEqual([times.map(hour), values, hour(end)], [[0, 1, 3, 4], [1, 2, 3, 4], 5]);
});

test('a change from hours to quarters is no gap, but a missing quarter then is', async (t) => {
  const rows = ['00:00', '01:00', '02:00', '03:00', '03:15', '03:30', '03:45'].map(
    (at) => `${at},1`,
  );
  t.is((await read(hours(...rows))).end, seconds('2024-06-01T04:00Z'));
  await t.throwsAsync(read(hours(...rows, '04:15,1')), { message: /gap/ });
});

test('the last of a series of months lasts a whole month', async (t) => {
  const months = ['12', '01', '02', '03'].map((month, at) => `${at ? 2023 : 2022}-${month}-01,1`);
  t.is((await read(['month (UTC),price', ...months])).end, seconds('2023-04-01T00:00Z'));
});

test('plain numbers are simulated time, at any spacing', async (t) => {
  const { times, values, end, isDated } = await read(['0,5', '1,6', '7.5,7']);
  t.deepEqual([times, values, end, isDated], [[0, 1, 7.5], [5, 6, 7], 14, false]);
});

test('plain times are found by their title, with a warning if it speaks of dates', async (t) => {
  t.deepEqual((await read(['price,Hour', '5,0', '6,1'])).times, [0, 1]);
  t.regex((await read(['Date,price', '45456.5,1'])).warnings[0], /read as simulated time/);
});

test('a title in another unit gets a warning with the scale', async (t) => {
  const advice = async (title, quantity) => {
    const { warnings } = await read([`t,${title}`, '0,1'], {}, quantity);
    return warnings.map((warning) => warning.split(' ').at(-1)).join();
  };
  for (const [title, quantity, expected] of [
    ['Price (USD/MWh)', 'price', ''],
    ['Price (ct/kWh)', 'price', '10'],
    ['cents per kWh', 'price', '10'],
    ['price_eur_per_kwh', 'price', '1000'],
    ['Carbon gCO₂eq/kWh', 'price', 'regions.r.price.column'],
    ['Carbon gCO₂eq/kWh', 'carbon', ''],
    ['kg CO2/MWh', 'carbon', ''],
    ['kgCO2/kWh', 'carbon', '1000'],
    ['tCO2/MWh', 'carbon', '1000'],
    ['CO2 (lbs/kWh)', 'carbon', '453.59237'],
    ['Low Carbon Percentage', 'carbon', 'regions.r.carbon.column'],
  ])
    t.is(await advice(title, quantity), expected, title);
});

test('carbon cannot be negative', async (t) => {
  await t.throwsAsync(read(['t,c', '0,-1'], {}, 'carbon'), { message: /line 2: carbon cannot/ });
});

test('a text is parsed once, and anew when it changes', async (t) => {
  const first = await read(['t,p', '0,11']);
  t.is(await read(['t,p', '0,11']), first);
  t.deepEqual((await read(['t,p', '0,12'])).values, [12]);
});

test('the date of time 0 is in UTC unless it has a zone', (t) => {
  for (const start of ['2024-06-03', '2024-06-03T02:00+02:00', '2024-06-03 02:00 Europe/Berlin'])
    t.is(readStartDate(start), seconds('2024-06-03T00:00Z'));
  for (const start of ['June', '01/02/2024', '2024-06-03 02:00 Europe/Nowhere'])
    t.throws(() => readStartDate(start), { message: /clock\.start must be a date/ });
});

testWithSamples('downloaded files give the answers worked out for them', async (t) => {
  for (const [name, facts] of Object.entries(readJson(sample('energy/grid.json')))) {
    const timeZone = name.startsWith('smard') ? 'Europe/Berlin' : undefined;
    const quantity = /smard|prices/.test(name) ? 'price' : 'carbon';
    const columns = Object.entries(facts.columns);
    const probed = columns.filter(([column]) => column === facts.probes?.column);
    for (const [column, expected] of sized([probed[0] ?? columns[0]], columns)) {
      const reading = readSeries(sample(`energy/grid/${name}`), quantity, 's', {
        column,
        timeZone,
      });
      if (expected.values === 0) {
        await t.throwsAsync(reading, { message: /has no values/ });
        continue;
      }
      const { times, values, end, warnings } = await reading;
      t.deepEqual(warnings, []);
      t.true(times.every((time, at) => time === seconds(facts.firstUtc) + at * facts.stepSeconds));
      t.is(end, seconds(facts.lastUtc) + facts.stepSeconds);
      t.deepEqual(
        [
          values.length,
          Math.min(...values),
          Math.max(...values),
          values.filter((v) => v < 0).length,
        ],
        [expected.values, expected.min, expected.max, expected.negative],
      );
      near(t, values.reduce((a, b) => a + b) / values.length, expected.mean);
      if (facts.probes?.column !== column) continue;
      for (const [date, value] of Object.entries(facts.probes.values))
        t.is(values[times.indexOf(seconds(date))], value);
    }
  }
});
