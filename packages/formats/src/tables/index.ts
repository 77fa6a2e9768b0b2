export { readRecords } from './records.js';
export { streamRows } from './stream.js';
export { checkWidth, firstLines, readTable, refuseSummary, repeatsTitles } from './table.js';
