// What failures and several paths for a link cost.
import { checkGrowth } from '../growth.js';
import { check, checkRate, measureFloor, measureRun, paperLike, wx100 } from '../measure.js';

const failing = (scenario, uptime, repair) => ({
  ...scenario,
  dynamics: [
    {
      use: 'failures',
      links: { uptime: { exponential: uptime }, repair: { exponential: repair } },
    },
  ],
});

measureFloor();
const disrupted = measureRun(failing(wx100(200_000), 46_000, 500), 'bla');
const { disruptions, arrived } = disrupted.result;
checkRate(`bla, ${(disruptions / arrived).toFixed(2)} disruptions a request`, disrupted, 4, 300);

// The bundled scenario's load, at which many requests do not fit.
const crowded = (rule) => {
  const { workload, ...scenario } = wx100(100_000);
  const { interarrival: _, ...demands } = workload;
  return {
    ...scenario,
    workload: { ...demands, arrivalRate: 0.16 },
    rules: { colocation: false, [rule]: true },
  };
};
checkRate('bla, crowded, with splitting', measureRun(crowded('splitting'), 'bla'), 4, 300);
checkRate('bla, crowded, with protection', measureRun(crowded('protection'), 'bla'), 6, 300);

// Requests of one node stay for ever on hosts that never fail, so no failure hits any of them.
const FAILURES = 200_000;
const [few, many] = [100, 50_000].map((count) => {
  const still = {
    horizon: 1e6,
    slot: 1e6,
    substrate: paperLike(100, 0).substrate,
    workload: { count, interarrival: 1e-3, lifetime: 1e9, nodes: 1, cpu: 0, bandwidth: 0 },
  };
  const uptime = (570 * 1e6) / FAILURES;
  return (
    (1e6 * (measureRun(failing(still, uptime, 1), 'bla').cpu - measureRun(still, 'bla').cpu)) /
    FAILURES
  );
});
check(
  'a failure that hits nothing',
  `${few.toFixed(1)} µs with 100 live, ${many.toFixed(1)} µs with 50,000`,
  'under twice',
  many < 2 * few,
);

checkGrowth(
  'bla, with failures',
  100_000,
  (count) => measureRun(failing(wx100(count), 46_000, 500), 'bla'),
  300,
);
