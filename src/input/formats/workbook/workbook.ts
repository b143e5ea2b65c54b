// What `.xlsx` and `.xls` have in common once they are open.
import type { ReadControl } from '../../types';
import type { Unpacking } from '../unpacking';
import type { SheetCells } from './sheet-cells';

export interface Sheet {
  name: string;
  isHidden: boolean;
  /** Only for comparing the sheets of one workbook. */
  size: number;
  read(onProgress?: ReadControl['onProgress']): Promise<SheetCells>;
}

export interface Workbook {
  /** Those that hold cells, in the order of their tabs. At least one. */
  sheets: Sheet[];
  unpacking: Unpacking;
}
