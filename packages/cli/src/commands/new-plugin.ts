import { isAbsolute } from 'node:path';
import { newPlugin, type Scaffold } from '@vnesim/authoring';
import { shellWord } from '@vnesim/model';
import type { FolderFlags, JsonFlag } from '../shell/flags.js';
import { printJson, VNESIM } from '../shell/terminal.js';

const NEXT_STEPS: Record<Scaffold, (path: string) => string[]> = {
  policy: (path) => [
    `check-policy ${shellWord(path)}`,
    `run paper --policy eh-alg --policy ${shellWord(path)}`,
  ],
  dynamics: (path) => [`run paper --set ${shellWord(`dynamics=[${JSON.stringify(path)}]`)}`],
  workload: (path) => [`run paper --set ${shellWord(`workload.use=${path}`)}`],
};

export const newPluginCommand =
  (kind: Scaffold) =>
  (name: string, flags: FolderFlags & JsonFlag): void => {
    const file = newPlugin(kind, name, flags.out ?? '.', flags.force);
    if (flags.json) return printJson({ file });
    console.log(`Wrote ${file}. Next:`);
    for (const step of NEXT_STEPS[kind](
      isAbsolute(file) || file.startsWith('.') ? file : `./${file}`,
    ))
      console.log(`  ${VNESIM} ${step}`);
  };
