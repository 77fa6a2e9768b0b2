export { aggregate } from './aggregate.js';
export { batchMeans } from './batch-means.js';
export { criticalValue, estimate, haveShares } from './estimate.js';
export { resultsCsv, toCsv } from './results-csv.js';
