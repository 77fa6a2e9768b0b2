import { join } from 'node:path';
import { gzipSync } from 'node:zlib';
import test from 'ava';
import fc from 'fast-check';
import { caseCount, request, same, scratch } from '../../../test/support.js';
import { readTrace } from './read.js';

const embedRequest = (time, split = 1) => `2 1 ${split} ${time} 7 0\n0.5\n2\n0 1 30\n`;
const fromFile = (content, ...rest) =>
  readTrace(join(scratch({ trace: content }), 'trace'), ...rest);

test('a long trace is the same in any encoding, across the reads that split it', async (t) => {
  const requests = Array.from({ length: 3000 }, (_, id) =>
    request(`é€${id}`, id, 1, [1, 2], [[0, 1, 3]]),
  );
  const text = requests.map((each) => `${JSON.stringify(each)}\r\n`).join('');
  const codePage = Buffer.from(text.replaceAll('€', '\x80'), 'latin1');
  for (const content of [
    text,
    `\uFEFF\n${text}\n`,
    Buffer.from(`\uFEFF${text}`, 'utf16le'),
    gzipSync(text),
    codePage,
    text.replaceAll('\n', ''),
  ]) {
    same(t, (await fromFile(content)).requests, requests);
  }
  t.deepEqual((await fromFile(text, undefined, 2998)).requests, requests.slice(2998));
  await t.throwsAsync(fromFile(`${text}{"id`), { message: /trace, line 3001: not valid JSON/ });
});

test('a trace may quote numbers and use the usual names, and other keys are attributes', async (t) => {
  const line = {
    id: 0,
    arrival: '2',
    lifetime: 1,
    nodes: [
      { id: 0, CPU: 1, gpu: 1 },
      { id: 1, cpu: 2 },
    ],
    edges: [{ source: 0, target: '1', bw: 3 }],
  };
  t.like(await fromFile([line]), {
    requests: [request(0, 2, 1, [1, 2], [[0, 1, 3]])],
    warnings: '',
  });
  t.deepEqual((await fromFile([line])).requests[0].nodes[0].attributes, { gpu: 1 });
});

test("embed's folders are read in numeric order, with strays, gaps and splitting named", async (t) => {
  const folder = scratch({
    'req2.txt': embedRequest(5),
    'REQ10.TXT': embedRequest(9, 0),
    'req2 (1).txt': 'stray',
  });
  const { format, requests, warnings } = await readTrace(folder);
  t.is(format, 'embed');
  t.deepEqual(requests, [
    { ...request(2, 5, 7, [0.5, 2], [[0, 1, 30]]), attributes: { split: 1, topo: 0 } },
    { ...request(10, 9, 7, [0.5, 2], [[0, 1, 30]]), attributes: { split: 0, topo: 0 } },
  ]);
  t.regex(warnings, /req2 \(1\).txt.*gaps.*splitting/s);
});

test('a request file that is cut off, out of order or of another dialect is refused by name', async (t) => {
  const withSecond = (text) =>
    readTrace(scratch({ 'req0.txt': embedRequest(5), 'req1.txt': text }));
  await t.throwsAsync(withSecond(embedRequest(6).slice(0, -7)), {
    message: /req1.txt, line 3: .*cut off/,
  });
  await t.throwsAsync(withSecond(embedRequest(4)), {
    message: /req1.txt, line 1: .*order of arrival/,
  });
  await t.throwsAsync(withSecond(embedRequest(6).replace('0 1 30', '0 2 30')), {
    message: /req1.txt, line 4: .*no node/,
  });
  await t.throwsAsync(readTrace(scratch({ 'req0.txt': '1 0 3 4\n1\n' })), {
    message: /4 fields, where embed has 6 and ViNE-Yard 7/,
  });
});

test('a request file may have a title, and an empty one is named', async (t) => {
  const titled = await readTrace(scratch({ 'req0.txt': `First request\n${embedRequest(4)}` }));
  t.like(titled.requests, [{ arrival: 4, lifetime: 7 }]);
  for (const [empty, whole] of [
    [0, 1],
    [1, 0],
  ]) {
    const folder = scratch({ [`req${empty}.txt`]: '', [`req${whole}.txt`]: embedRequest(4) });
    await t.throwsAsync(readTrace(folder), { message: new RegExp(`req${empty}.txt.*is empty`) });
  }
});

test("ViNE-Yard's maxD becomes the hosts that each node allows", async (t) => {
  const folder = scratch({ 'req0.txt': '2 1 0 3 9 0 5\n0 0 1\n50 50 1\n0 1 2 70.7\n' });
  const sites = [
    { id: 'near', x: 1, y: 1 },
    { id: 'edge', x: 3, y: 4 },
    { id: 'far', x: 4, y: 4 },
  ];
  const { requests, warnings } = await readTrace(folder, sites);
  t.deepEqual(
    requests[0].nodes.map(({ hosts }) => hosts),
    [['near', 'edge'], []],
  );
  t.regex(warnings, /no host within maxD/);
  await t.throwsAsync(readTrace(folder, [{ id: 0 }]), { message: /workload.distanceLimit/ });
});

test("Virne's dataset is found under its folder, and must agree with its events", async (t) => {
  const gml = (id, time) =>
    `graph [ id ${id} arrival_time ${time} lifetime 4.5 node [ id 0 cpu 1 ] node [ id 1 cpu 2 ] edge [ source 0 target 1 bw 3 ] ]`;
  const event = (id, time, type) => `- {v_net_id: ${id}, time: ${time}, type: ${type}}\n`;
  const dataset = (events) =>
    readTrace(
      scratch({
        'v_nets/x/events.yaml': events,
        'v_nets/x/v_nets/v_net-00000.gml': gml(0, 1),
        'v_nets/x/v_nets/v_net-00001.gml': gml(1, 9),
      }),
    );
  const first = event(0, 1, 1) + event(0, 5.5, 0);
  t.like(await dataset(first + event(1, 9, 1)), {
    format: 'virne',
    requests: [0, 1].map((id) => request(id, 1 + 8 * id, 4.5, [1, 2], [[0, 1, 3]])),
  });
  await t.throwsAsync(dataset(first), { message: /1 arrivals for the 2 requests/ });
  await t.throwsAsync(dataset(first + event(1, 8, 1)), {
    message: /v_net-00001.gml, line 1: arrival_time/,
  });
});

test('a mutated trace gives requests or a clean refusal', async (t) => {
  const texts = fc.constantFrom(
    JSON.stringify(request(0, 1, 2, [3, 4], [[0, 1, 5]])),
    embedRequest(5),
  );
  const property = fc.asyncProperty(
    texts,
    fc.nat(130),
    fc.nat(9),
    fc.constantFrom('', 'null', '[]', '-', '\n', '9e999', '"'),
    async (text, at, cut, added) => {
      const result = await fromFile(
        text.slice(0, at % text.length) + added + text.slice((at % text.length) + cut),
      ).catch((error) => error);
      if (result instanceof Error) t.is(result.name, 'InputError', result.stack);
      else
        t.true(result.requests.every(({ lifetime, nodes }) => lifetime >= 0 && nodes.length > 0));
    },
  );
  await fc.assert(property, { seed: 1, numRuns: caseCount(50, 300) });
});
