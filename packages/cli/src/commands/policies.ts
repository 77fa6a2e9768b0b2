import { describeOption } from '@vnesim/policy';
import { listPolicies } from '@vnesim/scenario';
import type { JsonFlag } from '../shell/flags.js';
import { printJson, table } from '../shell/terminal.js';

export default async function policiesCommand(flags: JsonFlag): Promise<void> {
  const policies = await listPolicies();
  if (flags.json) return printJson({ policies });
  for (const { name, description, source, options } of policies) {
    console.log(`${name}: ${description}`);
    if (source) console.log(`  Source: ${source}`);
    const rows = Object.entries(options).map(([key, option]) => [
      `  ${key}=${option.default}`,
      `${option.description} (${describeOption(option)})`,
    ]);
    console.log(rows.length > 0 ? `${table(rows, 2)}\n` : '');
  }
}
