import * as fs from 'node:fs';
import { join, relative } from 'node:path';
import test from 'ava';
import { report, run, sweep } from '../../../dist/index.js';
import { cli, cliPath, readText, root, scratch, start } from '../../../test/support.js';
import { handCase, HOSTILE, HOSTILE_PLUGIN, readFigure, tableRows, textsIn } from './support.js';

test("users' words stay text and stay in the folder, and no plugin is needed", async (t) => {
  const { folder, scenario, out } = handCase({ name: HOSTILE }, { 'hostile.js': HOSTILE_PLUGIN });
  const use = join(folder, 'hostile.js');
  scenario.policies = [
    { use, as: HOSTILE },
    { use: 'bla', as: 'constructor' },
    { use, as: 'broken', fail: true },
  ];
  await run({ scenario, out });
  fs.rmSync(use);
  const { page, figures, warnings } = await report(out);

  for (const file of [page, ...figures]) {
    t.notRegex(readText(file), /<script(?!>\(function play)|[^\P{Cc}\n]/iu, file);
  }
  for (const file of figures) t.regex(relative(out, file), /^figures.[a-z\d-]+\.svg$/);
  t.is(new Set(figures).size, figures.length);
  const times = (name, text) =>
    textsIn(readFigure(out, name)).filter((each) => each === text).length;
  t.is(times('rejections', HOSTILE), 2, 'as a label and as a reason');
  t.is(times('custom-text-script-a-b-0-over-time', HOSTILE), 2, 'as a label and on the axis');
  t.is(times('custom-proto-over-time', '__proto__'), 1);
  t.is(times('substrate', 'constructor'), 1);

  t.is(warnings.length, 1);
  t.true(warnings[0].startsWith('Failed: broken (seed 1).') && warnings[0].includes(HOSTILE));
  t.true(textsIn(readText(page)).includes(warnings[0]));
  t.is(times('power-over-time', 'broken'), 0);
});

test('a moved input or a damaged log costs only the figures that need it', async (t) => {
  const { folder, scenario, out } = handCase({ policies: ['bla', 'tr-cl'] });
  await run({ scenario, out });
  const substrate = join(folder, 'moved.json');
  fs.renameSync(scenario.substrate.file, substrate);
  const gone = await report(out);
  t.regex(gone.warnings.join(), /^The substrate is not drawn.*is gone.*--substrate/);
  t.true(gone.figures.includes(join(out, 'figures/power-over-time.svg')));

  fs.appendFileSync(join(out, 'bla/metrics.jsonl'), '{"time":');
  fs.writeFileSync(join(out, 'tr-cl/events.jsonl'), '{"type":"departed","time":1,"request":9}\n');
  const { warnings } = await report(out, { substrate });
  t.is(warnings.length, 2);
  t.regex(warnings[0], /missing from the curves.*line 11/);
  t.regex(warnings[1], /tr-cl is not drawn.*request 9 is not live/);
  const names = (name) =>
    textsIn(readFigure(out, name)).filter((text) => /^(bla|tr-cl)$/.test(text));
  t.deepEqual([names('power-over-time'), names('substrate')], [['tr-cl'], ['bla']]);
});

test('an interrupted run is marked in the table and in the legend', async (t) => {
  const { scenario, out } = handCase({ horizon: 1e9 });
  const controller = new AbortController();
  const running = run({ scenario, out, signal: controller.signal });
  running.metrics$.subscribe(({ time }) => time === 8 && controller.abort());
  await running;
  const { page, warnings } = await report(out);
  t.regex(warnings[0], /^Interrupted: 1 of 1 run did not finish/);
  t.regex(tableRows(readText(page))[1][0], /^bla \(up to time/);
  t.regex(readFigure(out, 'power-over-time'), />bla \(interrupted\)</);
});

test('a shard with no logs and no revenue is reported as far as it goes', async (t) => {
  const { scenario, out } = handCase({ horizon: 0.5 });
  await sweep({ scenario, out, seeds: '1..2', shard: [2, 2], log: 'none', jobs: 1 });
  const { page, figures, warnings } = await report(out);
  t.regex(warnings.join(), /only shard 2\/2/);
  t.deepEqual(tableRows(readText(page))[1], ['bla', '1', '-', '0', '-', '0', '-', '-']);
  t.false(figures.some((file) => /over-time|acceptance/.test(file)));
  t.notRegex(readText(page), /NaN|undefined|Infinity/);
});

test('--report and the library write the same bytes, wherever the folder is', async (t) => {
  const cwd = scratch();
  const ran = await cli('run --set horizon=5 --policy bla --out a --report --json', cwd);
  t.is(JSON.parse(ran.stdout).runs.length, 1);
  t.is(ran.stderr, `\nResults are in a\nThe report is ${join('a', 'report.html')}\n`);
  const first = readText(cwd, 'a/report.html');
  const pdf = fs.readFileSync(join(cwd, 'a/figures/acceptance.pdf'));
  fs.renameSync(join(cwd, 'a'), join(cwd, 'b'));
  fs.rmSync(join(cwd, 'b/report.html'));
  const { page, figures } = await report(join(cwd, 'b'));
  t.true(readText(page) === first);
  const charts = figures.filter((file) => !file.endsWith('substrate.svg'));
  t.true(charts.length > 0 && charts.every((file) => first.includes(readText(file).trim())));
  t.deepEqual(fs.readFileSync(join(cwd, 'b/figures/acceptance.pdf')), pdf);

  const { code, stderr } = await cli('report .', cwd);
  t.is(code, 2);
  t.regex(stderr, /holds no results/);
});

test('a plain run loads no heavy library, and only a report loads the charts', async (t) => {
  const cwd = scratch({
    'hooks.mjs': `export function resolve(name, context, next) {
      if (/^(vega|pdfkit|highs|bullmq|ioredis|jiti)/.test(name)) throw new Error(name + ' was asked for');
      return next(name, context);
    }
    // The date library is bundled, so it is known by its own words.
    export async function load(url, context, next) {
      const loaded = await next(url, context);
      if (String(loaded.source).includes('Invalid DateTime')) throw new Error('luxon was asked for');
      return loaded;
    }`,
    'watch.mjs': `import { register } from 'node:module'; register('./hooks.mjs', import.meta.url);`,
  });
  const node = (...args) => start(process.execPath, ['--import=./watch.mjs', ...args], { cwd });
  t.is((await node(join(root, 'dist/index.js'))).code, 0);
  t.is((await node(cliPath, 'run', '--set', 'horizon=2', '--out', 'a')).code, 0);
  t.regex((await node(cliPath, 'report', 'a')).stderr, /(vega|pdfkit).* was asked for/);
  t.regex((await node(cliPath, 'run', 'small', '--policy', 'ilp')).stderr, /highs was asked for/);
  const timed = [cliPath, 'run', '--set', 'horizon=2', '--set', 'clock.unit=1h'];
  t.is((await node(...timed)).code, 0);
  t.regex((await node(...timed, '--set', 'clock.start=2024-06-03')).stderr, /luxon was asked for/);
});
