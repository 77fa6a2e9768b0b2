// What is hashed is what was loaded, and it loads as it would in Node.
import * as fs from 'node:fs';
import { join, relative } from 'node:path';
import test from 'ava';
import { resume, run, sweep } from '../dist/index.js';
import { cliPath, readJson, scratch, start, testWithProcesses } from './support.js';

const plugin = (top, reason, setUp = '') => `import { embedEach } from 'vnesim'; ${top}
  export default { name: 'p', async decide({ events$ }) { ${setUp}
    return events$.pipe(embedEach((draft) => draft.reject(String(${reason})))); } };`;

async function runWith(files) {
  const cwd = scratch(files);
  const out = join(cwd, 'out');
  const { runs } = await run({ set: { horizon: 2 }, policies: [join(cwd, 'p.ts')], out });
  const hashed = Object.keys(readJson(out, 'manifest.json').plugins).map((path) =>
    relative(cwd, path),
  );
  return { cwd, out, hashed, reason: Object.keys(runs[0].rejections)[0] };
}

const NAMED = plugin("import { word } from './config';", 'word');
const moduleOf = (word) => `export const word = '${word}';`;
const LOADED = {
  'config.json': { 'p.ts': NAMED, 'config.json': { word: 'config.json' } },
  'config.mjs': { 'p.ts': NAMED, 'config.mjs': moduleOf('config.mjs') },
  'config.mts': { 'p.ts': NAMED, 'config.mts': moduleOf('config.mts') },
  'config.js': { 'p.ts': NAMED, 'config.js': moduleOf('config.js'), 'config.ts': moduleOf('no') },
  'config/index.cjs': { 'p.ts': NAMED, 'config/index.cjs': "exports.word = 'config/index.cjs';" },
  'mapped.js': {
    'p.ts': NAMED.replace('./config', '#config'),
    'package.json': { imports: { '#config': './mapped.js' } },
    'mapped.js': moduleOf('mapped.js'),
  },
  'late-2.ts': {
    'p.ts': plugin('', 'word', 'const { word } = await import(`./late-${1 + 1}.ts`);'),
    'late-2.ts': moduleOf('late-2.ts'),
  },
};

for (const [file, files] of Object.entries(LOADED)) {
  test(`${file} is hashed when it is the file that runs`, async (t) => {
    const { cwd, out, hashed, reason } = await runWith(files);
    t.is(reason, file);
    t.deepEqual(hashed.sort(), [file, 'p.ts'].sort());
    fs.appendFileSync(join(cwd, file), '\n');
    await t.throwsAsync(resume(out), { message: RegExp(`${file} has changed`) });
  });
}

test('the default import of CommonJS or JSON is the whole of it, and require gives the same', async (t) => {
  const { reason } = await runWith({
    'p.ts': plugin(
      `import f from './f.cjs'; import table from './t.json'; import list from './l.json';
       import { required } from './r.cjs'; import { join } from 'node:path'; import pack from 'pack';`,
      '[f(), table.default, table.other, list.length, required === table, join("a"), pack.n, late.default.other]',
      "const late = await import('./t.json');",
    ),
    'f.cjs': 'module.exports = () => 1;',
    't.json': { default: 2, other: 3 },
    'l.json': '[0, 0, 0, 0]',
    'r.cjs': "exports.required = require('./t.json');",
    'node_modules/pack/index.js': 'module.exports = { n: 5 };',
  });
  t.is(reason, '1,2,3,4,true,a,5,3');
});

test('files that import each other load', async (t) => {
  const { reason } = await runWith({
    'p.ts': plugin("import { even } from './even.js';", 'even(6)'),
    'even.ts': "import { odd } from './odd.js'; export const even = (n) => n === 0 || odd(n - 1);",
    'odd.ts': "import { even } from './even.js'; export const odd = (n) => n > 0 && even(n - 1);",
  });
  t.is(reason, 'true');
});

testWithProcesses(
  'a plugin that is edited during a sweep fails the later runs, and mixes no results',
  async (t) => {
    const edit =
      "fs.writeFileSync(new URL('config.ts', import.meta.url), `export const word = 'new';`);";
    const cwd = scratch({
      'p.ts': plugin(
        "import * as fs from 'node:fs'; import { word } from './config';",
        'word',
        edit,
      ),
      'config.ts': moduleOf('old'),
    });
    const { runs, failures } = await sweep({
      set: { horizon: 2 },
      seeds: [1, 2],
      jobs: 1,
      policies: [join(cwd, 'p.ts')],
    });
    t.deepEqual(
      runs.map(({ rejections }) => Object.keys(rejections)),
      [['old']],
    );
    t.regex(failures[0].message, /config.ts has changed since the run began/);
  },
);

test('a plugin loads when its cache cannot be used', async (t) => {
  const cwd = scratch({
    'p.ts': plugin('', 1),
    'homeless.cjs': `require('os').homedir = () => { throw new Error('no home'); };
      require('module').syncBuiltinESMExports();`,
  });
  const codeWith = async (cache, ...flags) => {
    const args = [...flags, cliPath, ...'run --set horizon=2 --policy ./p.ts'.split(' ')];
    return (
      await start(process.execPath, args, { cwd, env: { ...process.env, XDG_CACHE_HOME: cache } })
    ).code;
  };
  t.is(await codeWith('', '--require=./homeless.cjs'), 0);
  t.is(await codeWith(cwd), 0);
  const [entry] = fs.readdirSync(join(cwd, 'vnesim')).map((name) => join(cwd, 'vnesim', name));
  fs.rmSync(entry);
  fs.mkdirSync(entry);
  t.is(await codeWith(cwd), 0);
});
