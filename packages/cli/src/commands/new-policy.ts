import { isAbsolute } from 'node:path';
import { newPolicy } from '@vnesim/authoring';
import { shellWord } from '@vnesim/model';
import type { FolderFlags, JsonFlag } from '../shell/flags.js';
import { printJson, VNESIM } from '../shell/terminal.js';

export default function newPolicyCommand(name: string, flags: FolderFlags & JsonFlag): void {
  const file = newPolicy(name, flags.out ?? '.', flags.force);
  if (flags.json) return printJson({ file });
  const path = shellWord(isAbsolute(file) || file.startsWith('.') ? file : `./${file}`);
  console.log(`Wrote ${file}. Next:`);
  console.log(`  ${VNESIM} check-policy ${path}`);
  console.log(`  ${VNESIM} run paper --policy eh-alg --policy ${path}`);
}
