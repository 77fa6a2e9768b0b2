import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { createJiti } from 'jiti';

/** Puts a folder's plugins in vnesim's cache, so that no process that a test starts has to load the compiler. */
export function compileAhead(folder) {
  const fsCache = join(process.env.XDG_CACHE_HOME, 'vnesim');
  const jiti = createJiti(import.meta.url, { fsCache, interopDefault: false });
  for (const name of readdirSync(folder).filter((name) => /\.m?[jt]s$/.test(name))) {
    const filename = join(folder, name);
    const source = readFileSync(filename, 'utf8');
    try {
      jiti.transform({ filename, source, async: true, ts: name.endsWith('ts') });
    } catch {
      // vnesim says what is wrong with it.
    }
  }
}
