import { join } from 'node:path';
import test from 'ava';
import { scratch } from '../../../test/support.js';
import { loadDates, readLines, substrateGraphml } from '../dist/index.js';
import { linksOf, read, TRIANGLE } from './examples.js';

const PLAIN = TRIANGLE.map(([a, b]) => [a, b, undefined]);
const nodeTable = (table) => join(scratch({ table }), 'table');

const READ = {
  'titles on a # line': ['# made by a script\n# to,from,bw\n1,0,1.5\n2,1,2\n2,0,3\n'],
  'spaced titles on a # line above commas': ['# u v bw\n0,1,1.5\n1,2,2\n0,2,3\n'],
  'a comma between the ends and a space after': [
    '0,1 1.5\n1,2 2\n0,2 3\n',
    { columns: { bandwidth: 3 } },
  ],
  arrows: ['0 -> 1\n1 -> 2\n0 -> 2\n', {}, PLAIN],
  tuples: ['(0, 1)\n(1, 2)\n(0, 2)\n', {}, PLAIN],
  "pandas' numbered titles": [',0,1\n0,0,1\n1,1,2\n2,0,2\n', {}, PLAIN],
  'titles that are set': [
    'Rate;Nach;Von\n1,5;1;0\n2;2;1\n3;2;0\n',
    { columns: { source: 'von', target: 'Nach', bandwidth: 'Rate' } },
  ],
  'positions under titles': [
    'w,p,q\n1.5,0,1\n2,1,2\n3,0,2\n',
    { columns: { source: 2, target: 3, bandwidth: 1 } },
  ],
  'a title line that is set': [
    '7 7 7\n0 1 bw\n0 1 1.5\n1 2 2\n0 2 3\n',
    { titleLine: 2, separator: 'space' },
  ],
  'a capacity that is turned off': [
    'u,v,bw\n0,1,1\n1,2,1\n0,2,1\n',
    { columns: { bandwidth: false } },
    PLAIN,
  ],
  'JSON with other usual names, under a key': [
    {
      net: {
        vertices: [{ node_id: 2 }, { node_id: 0 }, { node_id: 1 }],
        edges: TRIANGLE.map(([from, to, bandwidth_capacity]) => ({ from, to, bandwidth_capacity })),
      },
    },
  ],
  'JSON with keys that are set': [
    {
      boxes: [{ tag: 0 }, { tag: 1 }, { tag: 2 }],
      wires: TRIANGLE.map(([left, right, rate]) => ({ left, right, rate })),
    },
    {
      columns: {
        nodes: 'boxes',
        links: 'wires',
        id: 'tag',
        source: 'left',
        target: 'right',
        bandwidth: 'rate',
      },
    },
  ],
  'JSON with lists for links, and nodes under their ids': [
    { nodes: { 0: {}, 1: {}, 2: {} }, links: TRIANGLE },
    { columns: { bandwidth: 3 } },
  ],
};

for (const [name, [content, options, links = TRIANGLE]] of Object.entries(READ)) {
  test(`a triangle is read from ${name}`, async (t) =>
    t.deepEqual(linksOf(await read(content, options)), links));
}

const REFUSED = {
  'numbered links': [
    '1 0 1\n2 1 2\n3 2 3\n4 3 0\n5 0 2\n',
    /line 1: 1 \| 0 \| 1\n.*source=1 .*target=2\n.*source=2 .*target=3/s,
  ],
  'named links': ['e1 a b\ne2 b c\ne3 c a\n', /may number the links/],
  'a word before each link': ['edge 0 1 5\nedge 1 2 6\nedge 2 0 7\n', /source=2 .*target=3/],
  'ports after the ends': ['s1 1 s2 1\ns2 2 s3 1\ns3 2 s1 2\n', /source=1 .*target=3/],
  'unknown titles above names': ['parent,child\na,b\nb,c\nc,d\n', /titleLine=0\n.*titleLine=1/],
  'a matrix with CPU on its diagonal': ['9 1 0 2\n1 8 3 0\n0 3 7 4\n2 0 4 6\n', /adjacency matrix/],
  'a matrix with one triangle': ['0 5 0 1\n0 0 2 0\n0 0 0 3\n0 0 0 0\n', /adjacency matrix/],
  'a matrix whose rows end in a comma': ['0,5,1,\n5,0,2,\n1,2,0,\n', /adjacency matrix/],
  'a matrix between a count and CPU': [
    '4\n0 5 0 1\n5 0 2 0\n0 2 0 3\n1 0 3 0\n10 20 30 40\n',
    /adjacency matrix/,
  ],
  'an adjacency list': ['0 1 2 3\n1 2\n2 3\n3\n', /adjacency list/],
  'nodes and then links': ['0 50\n1 60\n2 70\n0 1\n1 2\n', /links from line 4. Split it/],
  'two tables in one file': [
    'id,cpu\na,5\nb,6\n\nsource,target\na,b\n',
    /links from line 6. Split it/,
  ],
  'counted nodes and then links': [
    '3 2\n0 5 5\n1 6 7\n2 9 9\n0 1 10\n1 2 10\n',
    /3 nodes and then 2 links.*Split it/,
  ],
  coordinates: ['0 12.5 40.1\n1 30.2 44\n2 50.7 60\n', /coordinates/],
  LGL: ['# a\nb 1\nc 2\n# b\nc 3\n', /LGL.*Convert/],
  TGF: ['1 One\n2 Two\n#\n1 2\n', /TGF.*Split/],
  GEXF: ['<gexf><graph/></gexf>', /<gexf>.*Convert it to GraphML/],
  "ALEVIN's XML": ['<Scenario><SubstrateNetwork/></Scenario>', /<Scenario>.*Convert/],
  YAML: ['nodes:\n  - id: 0\nlinks: []\n', /YAML/],
  'a pickle': [Buffer.from([0x80, 4, 0x95, 1]), /Python pickle/],
  'JSON ends with no usual name': [
    { nodes: [{ id: 0 }], links: [{ left: 0, right: 0 }] },
    /has: left, right.*columns.source=KEY/s,
  ],
  'JSON nodes with a key that may be the id': [
    { nodes: [{ idx: 1 }, { idx: 0 }], links: [{ source: 0, target: 1 }] },
    /columns.id=false\n.*columns.id=idx/,
  ],
  'a setting that the format has no use for': [
    'graph [ node [ id 0 ] ]',
    /columns.source is "a"/,
    { columns: { source: 'a' } },
  ],
  'text that is not in its encoding': [
    Buffer.from('a,\xff\n', 'latin1'),
    /not valid utf-8/,
    { encoding: 'utf-8' },
  ],
};

for (const [name, [content, message, options]] of Object.entries(REFUSED)) {
  test(`${name} is refused with its cause`, async (t) => {
    const error = await t.throwsAsync(read(content, options), { name: 'InputError', message });
    t.notRegex(error.message, /cut off/);
  });
}

test('plain lists that resemble those need no setting', async (t) => {
  const lists = {
    '0 1 2\n1 2 3\n2 3 1\n3 0 2\n': 4,
    '0 1 2\n0 2 3\n0 3 1\n': 4,
    '0 1 5\n1 2 5\n2 0 5\n': 3,
    'City 1,City 0\nCity 2,City 1\nCity 3,City 1\n': 4,
    's1 h1\ns2 h2\ns3 h3\n# core\ns1 s2\ns2 s3\n': 6,
    '# east\n0 1\n# west\n1 2\n': 3,
  };
  for (const [text, nodes] of Object.entries(lists))
    t.is((await read(text)).nodes.length, nodes, text);
});

test("a node table's ids, titles and totals are never guessed at", async (t) => {
  const cpus = async (table, columns) =>
    (await read('u,v\n0,1\n', { nodeTable: nodeTable(table), columns })).nodes.map(
      ({ id, cpu }) => [id, cpu],
    );
  const right = [
    [1, 30],
    [0, 10],
  ];
  const indexed = ',machine,cpu\n0,1,30\n1,0,10\n';
  await t.throwsAsync(cpus(indexed), { message: /columns.id=column1\n.*columns.id=machine/ });
  t.deepEqual(await cpus(indexed, { id: 'machine' }), right);
  t.deepEqual(await cpus('Host,Figures,\nname,cpu,idle\n1,30,5\n0,10,5\n'), right);
  t.deepEqual(await cpus('# cpu id\n30 1\n10 0\n'), right);
  t.deepEqual(await cpus('30 1\n10 0\n', { id: 2, cpu: 1 }), right);
  await t.throwsAsync(cpus('id,cpu\n1,30\n0,10\nTOTAL,40\n'), {
    message: /line 4: the row "TOTAL 40"/,
  });
});

test('an undirected file adds up parallel links whichever way round, unless all are listed twice', async (t) => {
  const gml = (head, links) =>
    `graph [ ${head} node [ id 0 ] node [ id 1 ] node [ id 2 ] ${links.map(([a, b, bw]) => `edge [ source ${a} target ${b} bw ${bw} ]`).join(' ')} ]`;
  const first = async (text) => (await read(text)).links[0].bandwidth;
  const links = [
    [0, 1, 3],
    [1, 0, 4],
    [1, 2, 5],
  ];
  t.is(await first(gml('directed 0', links)), 7);
  t.is(await first(gml('directed 1', links)), 4);
  t.is(await first(gml('directed 0', [...links, [2, 1, 5]])), 4);
  t.is(
    await first('NODES (\na\nb\n)\nLINKS (\nx ( a b ) 3 0 0 0 ( )\ny ( b a ) 4 0 0 0 ( )\n)'),
    7,
  );
  const edge = (a, b, bw) => `<edge source="${a}" target="${b}"><data key="bw">${bw}</data></edge>`;
  t.is(
    await first(
      `<graphml><key id="bw"/><graph edgedefault="undirected"><node id="a"/><node id="b"/>${edge('a', 'b', 3)}${edge('b', 'a', 4)}</graph></graphml>`,
    ),
    7,
  );
});

test('a guessed code page is a warning, and a named one is used', async (t) => {
  const text = Buffer.from('from,to\n\xc4\xee\xed,b\n', 'latin1');
  t.regex((await read(text)).warnings.join(), /Windows-1252, as in "Äîí".*substrate.encoding/);
  t.like(await read(text, { encoding: 'windows-1251' }), { nodes: [{ id: 'Дон' }], warnings: [] });
});

test('any name is only data', async (t) => {
  for (const text of [
    'u,v,__proto__\n0,1,7\n',
    'graph [ node [ id 0 ] node [ id 1 ] edge [ source 0 target 1 __proto__ 7 ] ]',
    '{"nodes":[0,1],"links":[{"source":0,"target":1,"__proto__":7}]}',
  ]) {
    t.regex((await read(text)).reading.advice.bandwidth, /columns.bandwidth.* to __proto__/);
    t.is((await read(text, { columns: { bandwidth: '__proto__' } })).links[0].bandwidth, 7);
    await t.throwsAsync(read(text, { columns: { bandwidth: 'constructor' } }), {
      message: /no link has/,
    });
  }
});

test('a line may be long, and its ending may fall between two reads', async (t) => {
  const long = 'x'.repeat(3 * 65536 - 1);
  const lines = [];
  for await (const batch of readLines(
    join(scratch({ f: `${long}\r\n${'é'.repeat(70000)}\r` }), 'f'),
  ))
    lines.push(...batch);
  t.deepEqual(lines, [long, 'é'.repeat(70000)]);
});

test('GraphML refuses an id that XML cannot hold', (t) => {
  for (const id of ['a\u001bb', '\ud800', '\uffff'])
    t.throws(() => substrateGraphml({ nodes: [{ id, cpu: 1 }], links: [] }), {
      name: 'InputError',
      message: /XML forbids/,
    });
});

test('dates are read in many spellings, zones and orders, and across clock changes', async (t) => {
  const { dateReader } = await loadDates();
  const utc = (...parts) => Date.UTC(...parts) / 1000;
  const plain = dateReader(['13/01/2024'], 'workload', {});
  for (const cell of [
    '2024-02-01T13:30:00Z',
    '2024/2/1 13:30',
    '01.02.2024 13:30',
    '1/2/24 1:30 PM',
    '1 Feb 2024 15:30 +0200',
    'Feb 1, 2024 08:30:00-05:00',
  ])
    t.is(plain(cell), utc(2024, 1, 1, 13, 30), cell);
  t.throws(() => plain('2024-02-30'), { message: /not a date/ });
  t.throws(() => dateReader(['01/02/2024'], 'workload', {})('01/02/2024'), {
    message: /dateOrder=day-first\n.*dateOrder=month-first/,
  });
  t.is(dateReader([], 'workload', { dateOrder: 'month-first' })('01/02/2024'), utc(2024, 0, 2));

  const berlin = dateReader([], 'workload', { timeZone: 'Europe/Berlin' });
  t.is(berlin('2024-03-31 03:00') - berlin('2024-03-31 01:00'), 3600);
  const first = berlin('2024-10-27 02:30');
  t.deepEqual(
    [first, berlin('2024-10-27 02:30', first)],
    [utc(2024, 9, 27, 0, 30), utc(2024, 9, 27, 1, 30)],
  );
  t.throws(() => dateReader([], 'workload', { timeZone: 'Mars' }), {
    message: /workload.timeZone/,
  });
});
