// How the results came about, and what is missing from them.
import { scenarioYaml } from '@vnesim/results';
import { counted, describeCell, figure, spellTime } from '../data/format.js';
import { inSentence, keyTitle } from '../data/keys.js';
import type { Results } from '../data/results.js';
import { code, type Section, text, warning, warnings } from './blocks.js';

/** Such as `A sweep of 3 policies over 30 seeds`. */
export function subtitleOf({ scenario, policies, summary, tasks }: Results): string {
  const who = policies.length === 1 ? 'one policy' : `${policies.length} policies`;
  if (!scenario.sweep) return `A run of ${who} on seed ${scenario.seed}.`;
  const { seeds = [scenario.seed], vary = {} } = scenario.sweep;
  const over = [
    counted(seeds.length, 'seed'),
    ...Object.keys(vary).map((key) => inSentence(keyTitle(key))),
  ].join(' × ');
  const intervals =
    seeds.length > 1
      ? 'Whiskers and bands are 95% Student-t intervals over the seeds.'
      : 'One seed gives no intervals.';
  return `A sweep of ${who} over ${over}: ${figure(summary.runs.length)} of ${counted(tasks.length, 'run')} finished. ${intervals}`;
}

export function problemSection({ manifest, summary, tasks, isRunning }: Results): Section {
  const { runs, failures, partial } = summary;
  const blocks = [];
  if (manifest.shard) {
    const share = manifest.shard.join('/');
    blocks.push(warning(`This is only shard ${share}. Put the shards together with vnesim merge.`));
  }
  if (summary.status === 'interrupted') {
    const missing = tasks.length - runs.length - failures.length;
    const share = `${figure(missing)} of ${counted(tasks.length, 'run')}`;
    blocks.push(
      warning(
        isRunning
          ? `Still running, with ${share} to finish. This shows what was there when the report was written.`
          : `Interrupted: ${share} did not finish. Go on with vnesim resume.`,
      ),
    );
  }
  blocks.push(
    ...warnings(
      partial.map(
        (run) =>
          `${isRunning ? 'Under way' : 'Interrupted'}: ${run.policy} (${describeCell(run)}) at time ${spellTime(run.horizon)}.`,
      ),
    ),
    ...warnings(
      failures.map((run) => `Failed: ${run.policy} (${describeCell(run)}). ${run.message}`),
    ),
  );
  if (failures.length > 0) blocks.push(text('Failed runs are in no table and no figure.'));
  return { title: 'Incomplete results', blocks };
}

export function settingsSection({ manifest, scenario }: Results): Section {
  const { vnesim, log, metricsEvery } = manifest;
  const thinning = metricsEvery > 1 ? ` --metrics-every ${metricsEvery}` : '';
  return {
    title: 'Settings',
    blocks: [
      text(`Run by vnesim ${vnesim} with --log ${log}${thinning}.`),
      code(scenarioYaml(scenario)),
    ],
  };
}
