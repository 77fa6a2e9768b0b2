export { default as agent } from './agent.js';
export { default } from './external.js';
export { type Act, agentPolicy } from './stepping/agent-policy.js';
export { Frame, STEP_PROTOCOL } from './stepping/frame.js';
export type { Placement } from './stepping/placement.js';
export { STEP_OPTIONS, type StepSettings } from './stepping/settings.js';
export { faultInAction, type Layout, type Observation, Stepper } from './stepping/stepper.js';
