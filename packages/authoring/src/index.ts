export { type CheckOptions, checkPolicy, type PolicyCheck } from './check-policy.js';
export { trialJob } from './contract.js';
export { newPlugin, type Scaffold } from './new-plugin.js';
