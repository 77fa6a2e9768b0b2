import test from 'ava';
import { cli, readJson, scratch } from '../support.js';
import { cluster, contents } from './redis-support.js';

const PROJECT = {
  'a.csv': 'time,type,link\n5,down,0-4\n',
  'b.csv': 'time,type,host\n5,down,0\n9,up,0\n',
  's.json': {
    horizon: 50,
    substrate: { generator: 'grid', rows: 3, columns: 4, cpu: 50, bandwidth: 50 },
    workload: { arrivalRate: 1, lifetime: 30, nodes: 3, cpu: 10, bandwidth: 5 },
    policies: ['bla'],
    dynamics: [{ use: 'failures', links: { uptime: { exponential: 40 }, repair: 5 } }, 'replay'],
  },
};
const SWEEP = 'sweep s.json --vary replay.file=a.csv,b.csv --log events';

test.serial(
  'the built-in dynamics and their files reach a worker that lists nothing',
  async (t) => {
    const redis = await cluster(t);
    const home = scratch(PROJECT);
    await redis.worker();
    t.like(await redis.vnesim(`${SWEEP} --out remote`, home), { code: 0 });
    t.true(readJson(home, 'remote/summary.json').runs.every(({ disruptions }) => disruptions > 0));
    await cli(`${SWEEP} --jobs 1 --out local`, home);
    t.deepEqual(contents(home, 'remote'), contents(home, 'local'));
  },
);

test.serial("a worker runs only the user's dynamics that it lists", async (t) => {
  const redis = await cluster(t);
  const home = scratch(PROJECT);
  for (const name of ['listed', 'other']) await cli(`new-dynamics ${name}`, home);
  await redis.worker('--dynamics ./listed.ts', home);
  const sweepWith = (name) =>
    redis.vnesim(`sweep s.json --set dynamics=[./${name}.ts] --json`, home);
  t.like(await sweepWith('listed'), { code: 0 });
  t.regex(
    JSON.parse((await sweepWith('other')).stdout).failures[0].message,
    /--dynamics other\.ts/,
  );
});

test.serial('a worker reads no file of changes that a job names by its path', async (t) => {
  const redis = await cluster(t);
  const home = scratch(PROJECT);
  const sweeping = redis.vnesim('sweep s.json --set replay.file=a.csv --json', home);
  await redis.queued(1);
  const [jobs] = await redis.redis.keys('*:jobs');
  const [[id, text]] = Object.entries(await redis.redis.hgetall(jobs));
  t.false(text.includes(home));
  const job = JSON.parse(text);
  job.dynamics[1].options.file = 'a.csv';
  await redis.redis.hset(jobs, id, JSON.stringify(job));
  await redis.worker('', home);
  t.regex(JSON.parse((await sweeping).stdout).failures[0].message, /names the path/);
});

test.serial("a workload plugin's requests reach a worker that lacks the plugin", async (t) => {
  const redis = await cluster(t);
  const home = scratch(PROJECT);
  await cli('new-workload crowds', home);
  await redis.worker();
  const sweep = 'sweep s.json --set dynamics=[] --set workload.use=./crowds.ts --seeds 1..2';
  t.like(await redis.vnesim(`${sweep} --out remote`, home), { code: 0 });
  await cli(`${sweep} --jobs 1 --out local`, home);
  t.deepEqual(contents(home, 'remote'), contents(home, 'local'));
});
