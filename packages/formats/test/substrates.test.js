import { gzipSync } from 'node:zlib';
import test from 'ava';
import fc from 'fast-check';
import { caseCount, network } from '../../../test/support.js';
import { substrateGraphml, substrateJson } from '../dist/index.js';
import { linksOf, read, TRIANGLE, TRIANGLES } from './examples.js';

const WITHOUT_CPU = ['sndlib-native', 'sndlib-xml', 'brite', 'gtitm-alt', 'edge-list'];

const SAVINGS = [
  (text) => `\uFEFF${text}`,
  (text) => Buffer.from(`\uFEFF${text}`, 'utf16le'),
  (text) => Buffer.from(text, 'utf16le').swap16(),
  (text) => `\r\n${text.replaceAll('\n', '\r\n\r\n')}\r\n`,
  (text) => text.replaceAll('\n', '\r'),
  (text) => gzipSync(text),
];

for (const [format, text] of Object.entries(TRIANGLES)) {
  test(`${format} is told from its content, and read however it was saved`, async (t) => {
    const topology = await read(text);
    t.is(topology.format, format);
    t.deepEqual(
      topology.nodes.map(({ id, cpu }) => [id, cpu]),
      [0, 1, 2].map((id) => [id, WITHOUT_CPU.includes(format) ? undefined : 10 * (id + 1)]),
    );
    t.deepEqual(
      linksOf(topology),
      format === 'gtitm-alt' ? TRIANGLE.map(([a, b]) => [a, b, undefined]) : TRIANGLE,
    );
    for (const save of SAVINGS) t.deepEqual(await read(save(text), {}, 'NET.TXT'), topology);
  });

  test(`${format} that is cut off is refused with its name and line`, async (t) => {
    const cut = text
      .trimEnd()
      .slice(0, format === 'edge-list' ? -2 : text.trimEnd().lastIndexOf('\n'));
    await t.throwsAsync(read(cut), { name: 'InputError', message: /net, line \d+: / });
  });

  test(`${format} that is mutated gives a sound graph or a clean refusal`, async (t) => {
    const insert = fc.constantFrom(
      '',
      '-',
      '"',
      '[',
      ']',
      '(',
      ')',
      '<',
      '\n',
      ',',
      ' ',
      '99999999999',
      '1e999',
      '__proto__',
      '&x;',
      '\0',
    );
    const edits = fc.array(fc.tuple(fc.nat(text.length), fc.nat(12), insert), {
      minLength: 1,
      maxLength: 3,
    });
    const property = fc.asyncProperty(edits, async (edits) => {
      const mutant = edits.reduce(
        (was, [at, cut, added]) => was.slice(0, at) + added + was.slice(at + cut),
        text,
      );
      const result = await read(mutant).catch((error) => error);
      if (result instanceof Error) return void t.is(result.name, 'InputError', result.stack);
      const ids = result.nodes.map(({ id }) => id);
      t.true(
        result.links.every(
          ({ source, target, bandwidth = 0 }) =>
            ids.includes(source) && ids.includes(target) && bandwidth >= 0 && bandwidth < Infinity,
        ),
      );
    });
    await fc.assert(property, { seed: 1, numRuns: caseCount(20, 120) });
  });
}

test('what is written reads back the same', async (t) => {
  const amount = fc.double({ min: 0, max: 1e12, noNaN: true });
  const ids = fc.uniqueArray(
    fc.oneof(
      fc.nat(),
      fc.string().map((text) => `é${text}`),
    ),
    { minLength: 2, maxLength: 6 },
  );
  const property = fc.asyncProperty(ids, amount, amount, async (ids, cpu, bandwidth) => {
    const data = {
      nodes: ids.map((id) => ({ id, cpu })),
      links: ids.slice(1).map((target, i) => ({ source: ids[i], target, bandwidth, power: 7 })),
    };
    for (const write of [substrateJson, substrateGraphml]) t.like(await read(write(data)), data);
  });
  await fc.assert(property, { seed: 1, numRuns: caseCount(8, 40) });
});

test('parallel links add, mirrored ones count once, self-loops go, and each is reported', async (t) => {
  const links = [
    [0, 1, 0.1],
    [0, 1, 0.2],
    [1, 2, 5],
    [2, 1, 5],
    [0, 2, 1],
    [2, 0, 4],
    [2, 2, 9],
  ];
  const topology = await read(network([1, 1, 1, 1], links));
  t.deepEqual(linksOf(topology), [
    [0, 1, 0.3],
    [1, 2, 5],
    [0, 2, 4],
  ]);
  t.regex(
    topology.warnings.join('\n'),
    /self-loops dropped: 1\n.*counted once: 2\n.*differ.*: 1\nparallel.*: 1\n.*2 separate parts/,
  );
  t.is((await read(network([1, 1, 1, 1], links), { largestComponent: true })).nodes.length, 3);
});

test('other attributes need no warning, and any attribute can be chosen and scaled', async (t) => {
  const text =
    'graph [ node [ id 0 gpu 2 label "a" ] node [ id 1 gpu 4 ] edge [ source 0 target 1 delay 3 speed 155000000 ] ]';
  t.deepEqual((await read(text)).warnings, []);
  t.like(
    await read(text, { cpuAttribute: 'GPU', bandwidthAttribute: 'speed', bandwidthScale: 1e-6 }),
    { nodes: [{ cpu: 2 }, { cpu: 4 }], links: [{ bandwidth: 155 }] },
  );
  await t.throwsAsync(read(text, { cpuAttribute: 'cores' }), {
    message: /no node has the attribute "cores". They have: id, gpu, label/,
  });
});

test("SNDlib's modules are not capacity unless they are asked for", async (t) => {
  const text = TRIANGLES['sndlib-native'].replace('1.50', '0.00');
  t.is((await read(text)).links[0].bandwidth, undefined);
  t.is((await read(text, { bandwidthAttribute: 'largest_module' })).links[0].bandwidth, 160);
});

test("Python's NaN is a missing value, and old NetworkX gave ends by position", async (t) => {
  const topology = await read(
    '{"nodes":[{"id":"NaN","cpu":NaN},{"id":"b"}],"links":[{"source":1,"target":0}]}',
  );
  t.like(topology, {
    nodes: [{ id: 'NaN', cpu: undefined }],
    links: [{ source: 'b', target: 'NaN' }],
  });
});

test('node-link JSON may hold Infinity, tuples for ids, names for ends, or early positions', async (t) => {
  const ends = async (file) => linksOf(await read(file))[0].slice(0, 2);
  const infinite = (key) =>
    `{"nodes":[{"id":0},{"id":1}],"links":[{"source":0,"target":1,"${key}":Infinity}]}`;
  t.deepEqual(await ends(infinite('distance')), [0, 1]);
  await t.throwsAsync(read(infinite('bw')), { message: /"bw" must be a number.*Infinity/ });
  const joined = (nodes, source, target, rest) =>
    ends({ nodes, links: [{ source, target }], ...rest });
  t.deepEqual(await joined([{ id: [0, 1] }, { id: [1, 1] }], [0, 1], [1, 1]), ['(0, 1)', '(1, 1)']);
  t.deepEqual(await joined([{ name: 'a' }, { name: 'b' }], 'b', 'a'), ['b', 'a']);
  t.deepEqual(await joined([{ id: 1 }, { id: 2 }], 0, 1, { graph: [] }), [1, 2]);
  await t.throwsAsync(joined([{ id: 1 }, { id: 2 }], 0, 1), { message: /a link ends at 0/ });
});

test('an attribute in capitals does not stand in for its twin in lower case', async (t) => {
  const files = [
    '{"nodes":[{"id":0,"ID":1,"cpu":5},{"ID":0,"id":1}],"links":[{"source":0,"target":1,"Source":1}]}',
    'graph [ node [ id 0 ID 1 cpu 5 ] node [ ID 0 id 1 ] edge [ source 0 target 1 Source 1 ] ] rootcluster [ vertex "0" ]',
    `<graphml><key id="a" attr.name="cpu"/><key id="b" attr.name="CPU"/><graph>
      <node id="0"><data key="a">5</data><data key="b">9</data></node><node id="1"/><edge source="0" target="1"/></graph></graphml>`,
  ];
  for (const file of files)
    t.like(await read(file), {
      nodes: [{ id: 0, cpu: 5 }, { id: 1 }],
      links: [{ source: 0, target: 1 }],
    });
});

test('files of numbers may have a title, quotes or decimal commas, and BRITE its zero byte', async (t) => {
  for (const format of ['embed', 'vineyard']) {
    const text = `A triangle of 3 nodes\n${TRIANGLES[format].replace(/[\d.]+/g, '"$&"')}`;
    t.deepEqual(await read(text), await read(TRIANGLES[format]));
  }
  const brite = TRIANGLES.brite.replace('3 5 5', '3 5 5\0').replaceAll('.', ',');
  t.deepEqual(linksOf(await read(brite)), TRIANGLE);
});

const REFUSALS = {
  'a header alone': ['source,target,bw\n', /line 1: it has a header, but no links/],
  'JSON under a comment': [
    `// a note\n${TRIANGLES['node-link']}`,
    /line 1: not valid JSON [^\n]*$/,
  ],
  'a number that could be read two ways': [
    'from\tto\tbw\n0\t1\t1,500\n',
    /line 2: "1,500" could be a decimal or thousands/,
  ],
  'a bad value in the first row': ['from,to,bw\n0,1,fast\n1,2,3\n', /line 2: .*not "fast"/],
  'fewer links than counted': ['3\n3\n0 1 5\n1 2 5\n', /line 1: it counts 3 and 3/],
  'twice the links counted, in one direction': [
    '4 2\n0 1 5\n1 2 5\n2 3 5\n3 0 5\n',
    /line 1: it counts 4 and 2/,
  ],
  'a repeated id': ['graph [\nnode [ id 1 ]\nnode [ id 1 ]\n]', /line 3: two nodes have the id 1/],
  "another project's sub.txt": [
    '2 1\n5 5\n5 5\n0 1 3\n',
    /nodes have 2 columns, where embed has 1 and ViNE-Yard 3/,
  ],
  'a matrix': ['0,5,0\n5,0,7\n0,7,0\n', /adjacency matrix/],
  'a matrix with names': [',a,b\na,0,5\nb,5,0\n', /adjacency matrix/],
  'Matrix Market': ['%%MatrixMarket matrix coordinate real\n2 2 1\n2 1 5\n', /Matrix Market/],
  DIMACS: ['c a note\np edge 2 1\ne 1 2\n', /DIMACS/],
  Pajek: ['*Vertices 2\n*Edges\n1 2\n', /Pajek/],
  Graphviz: ['graph G {\na -- b\n}\n', /Graphviz/],
  'a router map': ['7 @Ulm (1) -> <8> =a.example r0\n', /router map/],
  'a first column that may be an end': ['id,parent,weight\n1,0,5\n2,0,6\n', /Title the two ends/],
  'a missing end': ['link_id,from,bw\n1,0,5\n2,0,6\n', /Title the two ends/],
  'an id that would be rounded': [
    '{"nodes":[{"id":9007199254740993}],"links":[]}',
    /Put it in quotes/,
  ],
  'a request': ['2 1 0 10 76 0\n1\n1\n0 1 5\n', /holds a request/],
  'an entity': [
    '<!DOCTYPE graphml [<!ENTITY x SYSTEM "other.txt">]>\n<graphml><graph><node id="&x;"/></graph></graphml>',
    /line 2: .*undefined entity/,
  ],
  'deep GML': [`graph [ ${'a [ '.repeat(1e5)}`, /deeper than the limit/],
  'deep XML': [`<graphml>${'<a>'.repeat(1e5)}`, /deeper than the limit/],
  'deep JSON': ['['.repeat(1e5), /not valid JSON/],
  'a web page': ['<!DOCTYPE html><html></html>', /neither GraphML nor SNDlib/],
  'an archive': [Buffer.from('PK\x03\x04\x14\0\0\0'), /not text/],
  'cut-off gzip': [gzipSync(TRIANGLES.embed).subarray(0, 25), /gzip data is cut off/],
  nothing: ['\n', /empty/],
};

for (const [name, [content, message]] of Object.entries(REFUSALS)) {
  test(`${name} is refused by its cause`, (t) =>
    t.throwsAsync(read(content), { name: 'InputError', message }));
}
