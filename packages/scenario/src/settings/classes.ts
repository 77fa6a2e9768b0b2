import { type ByClass, DRAWN } from '@vnesim/workload';
import { type Document, isMap, isScalar, isSeq, visit } from 'yaml';
import type { CheckedWorkload, ClassKeys, GeneratedWorkload } from './scenario.js';

/** Each class with the workload's keys where it has none of its own. Attributes are replaced name by name. */
export function classesOf(workload: CheckedWorkload): ByClass<ClassKeys> {
  const { classes, ...shared } = workload as GeneratedWorkload;
  if (!classes) return new Map([[undefined, shared]]);
  return new Map(
    Object.entries(classes).map(([name, own]) => {
      const given = Object.entries(own).filter(([, value]) => value !== undefined);
      const drawn = DRAWN.map((key) => [key, { ...shared[key], ...own[key] }]);
      return [name, { ...shared, ...Object.fromEntries([...given, ...drawn]) }];
    }),
  );
}

/** The workload and each of its classes as they are written, with the keys that lead to them. */
export function sectionsIn(workload: CheckedWorkload): [path: string[], keys: ClassKeys][] {
  const classes = Object.entries((workload as GeneratedWorkload).classes ?? {});
  return [
    [['workload'], workload],
    ...classes.map(([name, own]): [string[], ClassKeys] => [['workload', 'classes', name], own]),
  ];
}

/** YAML would take the name 007 for the number 7. */
export function keepClassNames(document: Document, isClasses = false): void {
  const spellOut = (classes: unknown): void => {
    for (const { key } of isMap(classes) ? classes.items : [])
      if (isScalar(key) && typeof key.value !== 'symbol') key.value = key.source;
  };
  if (isClasses) spellOut(document.contents);
  visit(document, {
    Pair(_, { key, value }) {
      if (isScalar(key) && key.value === 'classes') spellOut(value);
      if (isScalar(key) && key.value === 'workload.classes' && isSeq(value))
        value.items.forEach(spellOut);
    },
  });
}
