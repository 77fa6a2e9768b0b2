// How explain, the report and watch show failures, use and flows. Every figure is worked by hand.
import { join } from 'node:path';
import test from 'ava';
import { mergeMap } from 'rxjs';
import { embedEach, explain, status, sweep } from '../dist/index.js';
import { renderSvg } from '../packages/report/dist/charts/render.js';
import { openResults } from '../packages/report/dist/data/results.js';
import { comparisonTables, markAt } from '../packages/report/dist/data/tables.js';
import { answerSection } from '../packages/report/dist/sections/answer.js';
import { disruptionSection, overloadSection } from '../packages/report/dist/sections/service.js';
import { substrateSection } from '../packages/report/dist/sections/substrate.js';
import { cli, network, request, scratch } from './support.js';
import { down, live, pinnedPair, triangle, up } from './world.js';

const usage = (time, request, ...cpu) => ({ type: 'usage', time, request, cpu });
const resize = (time, cpu) => ({ type: 'resize', time, request: 0, cpu });

/** Runs a case, and explains one request as data and as text with single spaces. */
async function told(t, found, request = 0) {
  const { out, result } = await live(t, found);
  const story = await explain(out, { request });
  const { stdout } = await cli(['explain', out, '--request', `${request}`]);
  const outline = story.steps.map(({ time, type }) => `${time} ${type}`).join(', ');
  return { ...story, out, result, outline, text: stdout.replace(/ +/g, ' ') };
}

/** Places a request's one node wherever it first fits, and otherwise does as it is told. */
const firstFit = (otherwise) => ({
  name: 'first',
  decide: ({ events$ }) =>
    events$.pipe(
      embedEach((draft) => {
        const [node] = draft.request.nodes;
        const host = draft.firstHostFor(node);
        if (host === undefined) return draft[otherwise]();
        draft.place(node, host);
        return draft.accept();
      }),
    ),
});

const TWO_CUTS = {
  substrate: triangle(),
  requests: [pinnedPair(0, 0, 10, 10, 10)],
  changes: [down(2, [0, 1]), down(6, [2, 1])],
  horizon: 20,
};

test('explain tells of two cuts, and counts what the request itself held as free', async (t) => {
  const { steps, outline, timeNotServed, use, text } = await told(t, TWO_CUTS);
  t.is(outline, '0 accepted, 2 disrupted, 2 restored, 6 disrupted, 6 dropped');
  t.like(steps[2], { nodes: [{ freeCpu: 10 }, { freeCpu: 10 }], links: [{ path: [0, 2, 1] }] });
  t.deepEqual(steps[4].shortages, [
    'Link 0-1 needs 10 bandwidth, and no working path with that much free joined hosts with room for its ends.',
  ]);
  t.deepEqual([timeNotServed, use], [4, undefined]);
  t.regex(text, /Disrupted at time 2: link 0-1 went down\.\n\nRestored at time 2\./);
  t.regex(text, /Time not served, up to the horizon: 4\./);
});

test('explain follows resizes, a wait for a boot, and an early end', async (t) => {
  const {
    outline,
    timeNotServed,
    result,
    text,
    request: first,
  } = await told(t, {
    substrate: network([10, 20]),
    requests: [request(0, 0, 8, [4])],
    changes: [resize(2, 6), resize(3, 15), { type: 'end', time: 7, request: 0 }],
    policy: firstFit('reject'),
    power: { boot: { time: 1, power: 100 } },
  });
  t.is(outline, '0 accepted, 2 resized, 3 resized, 3 disrupted, 3 restored, 7 ended');
  // It is promised the time from 1 to 7, and waits from 3 to 4.
  t.deepEqual(
    [first.nodes[0].cpu, timeNotServed, result.availability.toFixed(6)],
    [4, 1, '0.833333'],
  );
  t.regex(
    text,
    /CPU of node 0 4 6\n[^]*CPU of node 0 6 15\n\nDisrupted at time 3: it outgrew its place/,
  );
  t.regex(text, /Served again at time 4, after the boot of host 1\./);
});

test('a request that still waits at the horizon is not served until then', async (t) => {
  const { outline, timeNotServed } = await told(t, {
    substrate: network([10]),
    requests: [request(0, 0, 50, [4])],
    changes: [down(7, 0)],
    rules: { maxWait: 20 },
    policy: firstFit('defer'),
  });
  t.is(outline, '0 accepted, 7 disrupted, 7 deferred, 10 dropped');
  t.is(timeNotServed, 3);
});

test('explain tells of an eviction', async (t) => {
  const evict = {
    name: 'evict',
    decide: (context) =>
      firstFit('reject')
        .decide(context)
        .pipe(
          mergeMap(function* (decision) {
            yield decision;
            if (context.lease(1)) yield context.draft(context.lease(0).request).evict();
          }),
        ),
  };
  const { outline, timeNotServed } = await told(t, {
    substrate: network([10]),
    requests: [request(0, 0, 8, [4]), request(1, 3, 1, [4])],
    rules: { eviction: true },
    policy: evict,
  });
  t.deepEqual([outline, timeNotServed], ['0 accepted, 3 evicted', 5]);
});

test('what is down has no room, even for a demand of zero', async (t) => {
  const shortages = async (found, ...changes) =>
    (await told(t, { substrate: triangle([10, 4, 4]), requests: [found], changes })).steps[0]
      .shortages;
  t.deepEqual(await shortages(pinnedPair(0, 2, 1, 0, 0), down(1, 0)), [
    'Node 0 had nowhere to go, since every host that it allows was down.',
  ]);
  t.deepEqual(await shortages(request(0, 2, 1, [5]), down(1, 0)), [
    'Node 0 needs 5 CPU, and the most that any working host had free was 4.',
  ]);
  t.regex(
    (await shortages(pinnedPair(0, 2, 1, 0, 0), down(1, 2), down(1, [0, 1]))).join(),
    /^Link 0-1 needs 0 .* no working path/,
  );
});

// The host is asked for 15 until time 2, for exactly its 10 until 6, and then for 3.
const OVERBOOKED = {
  substrate: network([10]),
  requests: [request(0, 0, 10, [8]), request(1, 0, 10, [7])],
  changes: [usage(2, 0, 0.375), usage(6, 1, 0)],
  rules: { overbooking: 1.5 },
};

test('explain and watch sum up use and overload', async (t) => {
  const { steps, outline, use, out, text } = await told(t, OVERBOOKED);
  t.is(outline, '0 accepted, 10 departed');
  t.like(steps[0].nodes, [{ freeCpu: 15, capacity: 10, bookable: 15 }]);
  t.deepEqual(use, [{ id: 0, mean: 0.5, peak: 1, timeOverloaded: 6 }]);
  t.regex(text, /0 50\.0% 100\.0% 6\n/);
  t.like((await status(out)).policies[0].latest, { availability: 1, overload: 0.6 });
  // It serves 72 of the 100 that it could, and leaves 10 of 82 unserved.
  t.regex((await cli(['watch', out])).stdout, /100\.00% +72\.00% +60\.00% +12\.20%/);
});

test('explain says when a move ends', async (t) => {
  const { steps, timeNotServed, text } = await told(t, {
    substrate: network([10, 20]),
    requests: [request(0, 0, 8, [4])],
    changes: [resize(2, 15)],
    migration: { time: 3 },
    policy: firstFit('reject'),
  });
  t.like(steps[3], { type: 'restored', until: 5 });
  t.is(timeNotServed, 0);
  t.regex(text, /The move takes until time 5/);
});

test('explain lists the shares of a split link, and blames no single path', async (t) => {
  const split = (bandwidth, policy) =>
    told(t, {
      substrate: triangle(),
      requests: [pinnedPair(0, 0, 8, 1, bandwidth)],
      rules: { splitting: true },
      policy,
    });
  const { steps, text } = await split(14);
  t.regex(text, /0-1 0 > 1 10 10\n 0-1 0 > 2 > 1 4 10\n/);
  t.is(steps[0].switchedOn.links.length, 3);
  const refuse = {
    name: 'no',
    decide: ({ events$ }) => events$.pipe(embedEach((draft) => draft.reject())),
  };
  t.deepEqual((await split(20, refuse)).steps[0].shortages, []);
  t.deepEqual((await split(21)).steps[0].shortages, [
    'Link 0-1 needs 21 bandwidth, and all the paths between hosts with room for its ends could carry at most 20 together.',
  ]);
});

const PROTECTED = {
  substrate: triangle(),
  requests: [pinnedPair(0, 0, 9, 5, 5), pinnedPair(1, 3, 1, 1, 1)],
  changes: [down(2, [0, 1]), up(4, [0, 1]), down(6, 2)],
  rules: { protection: true },
};

test('explain shows a standby, the failures that it covers, and the want of one', async (t) => {
  const { outline, out, text } = await told(t, PROTECTED);
  t.is(outline, '0 accepted, 2 survived, 6 survived, 9 departed');
  t.regex(text, /0 > 2 > 1 \(standby\) 5 10\n[^]*Lost a path at time 6: host 2 went down/);
  t.deepEqual((await explain(out, { request: 1 })).steps[0].shortages, [
    'Link 0-1 needs 1 bandwidth on each of two working paths that share no link, and no such pair joined hosts with room for its ends.',
  ]);
});

const answerOf = (results) =>
  answerSection(results)
    .blocks.find(({ type }) => type === 'points')
    .texts.join('\n');

/** The report's section on the substrate, and what its map shows of the links and then the hosts at a time. */
async function mapped(out) {
  const results = await openResults(out, {});
  const { blocks } = await substrateSection(results, { policies: [] });
  const { film, legend } = blocks[0].atlas;
  const names = 'off stopping booting idle 0 20 40 60 80 overloaded standby down'.split(' ');
  const at = (time) =>
    film.panels[0].bands[film.times.indexOf(`${time}`)].map((band) => names[band]).join(' ');
  return { results, blocks, film, legend, at };
}

test('the map shows what is down, and which links are only in reserve', async (t) => {
  const { film, legend, at } = await mapped((await live(t, PROTECTED)).out);
  t.deepEqual([1, 3, 7].map(at), [
    '40 standby standby 40 40 0',
    'down 40 40 40 40 0',
    '40 off off 40 40 down',
  ]);
  t.regex(legend.markup, />standby<.*?>down</);
  t.regex(film.panels[0].totals.at(-1), /; 1 host down$/);
});

test('a host’s load follows its use, against the CPU that it really has', async (t) => {
  const { out } = await live(t, OVERBOOKED);
  const { results, blocks, at } = await mapped(out);
  t.deepEqual([1, 3, 7].map(at), ['overloaded', 'overloaded', '20']);
  t.regex(answerOf(results), /Its overload is 60\.00%/);
  const [header, row] = blocks.find(({ name }) => name === 'hosts-usage').rows;
  t.like(Object.fromEntries(header.map((name, at) => [name, row[at]])), {
    cpu: 10,
    meanUtilisation: 0.72,
    peakUtilisation: 1,
    shareDown: 0,
    shareOverloaded: 0.6,
  });
});

test('a policy that drops requests does not look thrifty', async (t) => {
  const folder = scratch({
    's.json': network([10, 20]),
    'r.jsonl': [request(0, 0, 10, [10])],
    'down.jsonl': [down(2, 0)],
    'first.mjs': `
      import { definePolicy, embedEach } from 'vnesim';
      export default definePolicy({
        name: 'first',
        options: { drop: { default: false } },
        decide: ({ events$, options }) =>
          events$.pipe(
            embedEach((draft) => {
              const { disrupted, nodes } = draft.request;
              if (disrupted && options.drop) return draft.reject();
              draft.place(nodes[0], disrupted ? 1 : 0);
              return draft.accept();
            }),
          ),
      });`,
  });
  const use = join(folder, 'first.mjs');
  const out = scratch();
  await sweep({
    out,
    seeds: [1, 2],
    log: 'none',
    vary: { 'rules.overbooking': [1.5, 2] },
    scenario: {
      substrate: { file: join(folder, 's.json') },
      workload: { file: join(folder, 'r.jsonl') },
      horizon: 10,
      clock: { unit: '1h' },
      regions: { all: { price: 1000 } },
      policies: [use, { use, as: 'give-up', drop: true }],
      dynamics: [{ use: 'replay', file: join(folder, 'down.jsonl') }],
    },
  });
  const results = await openResults(out, {});
  // One uses 2 × 300 + 8 × 225 Wh to keep its revenue of 10. The other uses 600, and keeps 2.
  const answer = answerOf(results);
  t.regex(answer, /first has the highest availability: 100\.00%\. That is 80\.0 ± 0\.0 percentage/);
  t.regex(answer, /first has the lowest bill per revenue: 0\.24\. That is 20\.0 ± 0\.0% less/);
  const [means, differences] = comparisonTables(results.summary);
  const marksOf = (title) => {
    const column = means.rows[0].indexOf(title);
    return [markAt(means, 0, column), markAt(means, 1, column), markAt(differences, 0, column)];
  };
  t.deepEqual(marksOf('power (W)'), [undefined, undefined, undefined]);
  t.deepEqual(marksOf('net revenue'), ['best', undefined, 'worse']);
  const { rows } = disruptionSection(results).blocks[1];
  t.is(rows[2].join().replaceAll(' ± 0', ''), 'give-up,1,0,1,0,8');
  // Each is overloaded until time 2, which is a fifth of the one's time on, and all of the other's.
  const { chart } = overloadSection(results).blocks[1];
  t.like(chart.data.values, [
    { x: { mean: 20 }, y: { mean: 2.4 } },
    { x: { mean: 100 }, y: { mean: 0.6 } },
  ]);
  t.regex(await renderSvg(chart, 'Overload'), />Overload \(%\)</);
});
