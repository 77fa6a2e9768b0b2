import { InputError } from '@vnesim/model';
import { parseValue, type ScenarioSource } from '@vnesim/scenario';
import type { ScenarioFlags } from './flags.js';

/** The scenario and overrides that the command line asks for. */
export function toSource(scenario: string | undefined, flags: ScenarioFlags): ScenarioSource {
  const { substrate, requests, seed, policy: policies } = flags;
  const set = (flags.set ?? []).map((text) => {
    const [key, value] = splitSetting('--set', text);
    return [key, parseValue(value, key)] as const;
  });
  const reading = Object.entries({
    'substrate.format': flags.format,
    'substrate.nodeTable': flags.nodeTable,
  });
  const given = reading.filter(([, value]) => value !== undefined);
  return {
    scenario,
    substrate,
    requests,
    seed,
    policies,
    set: Object.fromEntries([...given, ...set]),
  };
}

export function splitSetting(flag: string, text: string): [key: string, value: string] {
  const [, key, value] = /^([^=]+)=(.+)$/s.exec(text) ?? [];
  if (key === undefined)
    throw new InputError(`${flag} ${text}: write KEY=VALUE, such as power.link=30.`);
  return [key.trim(), value.trim()];
}
