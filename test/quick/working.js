import { gather } from '../gather.js';

await gather({ waiting: false });
