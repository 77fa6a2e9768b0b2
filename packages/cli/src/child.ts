// The entry point of the processes that run plugins.
import { trialJob } from '@vnesim/authoring';
import { serve } from '@vnesim/runner';
import { outliveTerminal } from './shell/hang-up.js';
import { sendConsoleToStandardError } from './shell/terminal.js';

if (process.argv.includes('--quiet')) sendConsoleToStandardError();
outliveTerminal();
serve([trialJob]);
