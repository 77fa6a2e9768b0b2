// What one plugin does must not reach another run.
import { join } from 'node:path';
import test from 'ava';
import { run } from '../dist/index.js';
import { cli, readJson, scratch, testWithProcesses } from './support.js';

const rejectingAs = (reason) => `export default {
  name: 'p',
  decide: ({ events$ }) => events$.pipe(embedEach((draft) => draft.reject(${reason}))),
};`;
const IMPORT = "import { embedEach } from 'vnesim';";
const AS_MODULE = 'let calls = 0; export const next = () => ++calls;';
const AS_COMMON = 'let calls = 0; exports.next = () => ++calls;';

const HELPERS = {
  'helper.ts': { 'helper.ts': AS_MODULE },
  'helper.mjs': { 'helper.mjs': "export * from './deep.mjs';", 'deep.mjs': AS_MODULE },
  'helper.cjs': { 'helper.cjs': AS_COMMON },
  'helper.js': { 'helper.js': AS_COMMON },
  'module/helper.js': { 'module/helper.js': AS_MODULE, 'module/package.json': { type: 'module' } },
  'table.cjs': {
    'table.cjs': "const table = require('./table.json'); exports.next = () => ++table.calls;",
    'table.json': { calls: 0 },
  },
};

async function firstReasons(helper, files) {
  const plugin = `${IMPORT} import { next } from './${helper}'; ${rejectingAs('`call-${next()}`')}`;
  const policy = join(scratch({ ...files, 'p.ts': plugin }), 'p.ts');
  const { runs } = await run({ set: { horizon: 5 }, policies: [policy, policy] });
  return runs.map(({ rejections }) => rejections['call-1']);
}

for (const [helper, files] of Object.entries(HELPERS)) {
  test(`variables in ${helper} start afresh in each run`, async (t) => {
    t.deepEqual(await firstReasons(helper, files), [1, 1]);
  });
}

test('a helper may await at its top level, and a faulty one is named', async (t) => {
  const waiting = { 'h.mjs': 'export const next = await Promise.resolve(() => 1);' };
  t.true((await firstReasons('h.mjs', waiting))[0] > 0);
  await t.throwsAsync(firstReasons('h.mjs', { 'h.mjs': "throw new Error('no table');" }), {
    name: 'InputError',
    message: /no table/,
  });
});

testWithProcesses(
  'a policy that calls process.exit fails by name, and the others still run',
  async (t) => {
    const cwd = scratch({ 'p.ts': `${IMPORT} ${rejectingAs('process.exit(0)')}` });
    const { code, stderr } = await cli(
      'run --set horizon=5 --policy ./p.ts --policy bla --out out',
      cwd,
    );
    t.is(code, 1);
    t.regex(stderr, /Policy "p" failed .*process.exit/);
    t.like(readJson(cwd, 'out/summary.json'), { runs: [{ policy: 'bla' }] });
  },
);
