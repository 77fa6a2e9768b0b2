import { readFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { isFile } from '../files/disk.js';

const PYTHON_IMPORT = /^[ \t]*(?:from[ \t]+(\.*)([\w.]*)[ \t]+)?import[ \t]*(\([^)]*|.*)/gm;

/** A Python script and the files of its own that it imports. It reads them, and runs nothing. */
export function pythonFiles(main: string): string[] {
  const files = new Set([main]);
  for (const file of files) for (const found of pythonImports(file, main)) files.add(found);
  return [...files];
}

/** Python looks beside the main script or, after dots, beside the file. It runs each package on the way. */
function pythonImports(file: string, main: string): string[] {
  const statements = [...readFileSync(file, 'utf8').matchAll(PYTHON_IMPORT)];
  return statements.flatMap(([, dots = '', module = '', names]) => {
    const base = dots ? join(file, '../'.repeat(dots.length)) : dirname(main);
    return (names.match(/[\w.]+/g) ?? ['']).flatMap((name) =>
      `${module}.${name}`
        .split('.')
        .filter(Boolean)
        .map((_, index, parts) => join(base, ...parts.slice(0, index + 1)))
        .flatMap((stem) => [`${stem}.py`, join(stem, '__init__.py')])
        .filter(isFile),
    );
  });
}
