// Tests that need more than Node: the package registry, Chromium, Redis, tmux or LaTeX.
import full from './ava.full.config.js';

export default { ...full, files: ['test/system/*.test.js'], concurrency: 1 };
