// A bundle of its own, loaded with the first .xls workbook.
export { getHeapStatistics } from 'node:v8';
export { read } from '@e965/xlsx';
