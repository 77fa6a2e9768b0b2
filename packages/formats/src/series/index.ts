export { readStartDate } from '../columns/dates.js';
export { readSeries } from './read-series.js';
