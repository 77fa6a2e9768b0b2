import {
  inspectSeries,
  isFile,
  loadScenario,
  quantityIn,
  type ScenarioSource,
  type SeriesFile,
  type SeriesInspection,
} from '@vnesim/scenario';

/** Inspects a file as a series, if it is said to be one, the settings are a region's, or there are none and it looks like one. */
export async function asSeries(
  path: string,
  { set = {} }: ScenarioSource,
  isSeries: boolean,
): Promise<SeriesInspection | undefined> {
  const keys = Object.keys(set).filter((key) => set[key] !== undefined);
  const [, region = 'NAME', named] =
    keys.map((key) => /^regions\.([^.]+)\.(price|carbon)\./.exec(key)).find(Boolean) ?? [];
  const mayGuess = (isSeries || keys.length === 0) && isFile(path);
  const quantity =
    (named as 'price' | 'carbon') ??
    (mayGuess ? await quantityIn(path) : undefined) ??
    (isSeries ? 'price' : undefined);
  if (!quantity) return undefined;
  const section = `regions.${region}.${quantity}`;
  const { regions } = await loadScenario({
    set: { 'clock.unit': 1, ...set, [`${section}.file`]: path },
  });
  return inspectSeries(path, quantity, section, regions?.[region][quantity] as SeriesFile);
}
