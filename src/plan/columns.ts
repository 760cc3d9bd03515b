import type { Located } from '../dashboard/layout.js';
import { childPointer, type Pointer } from '../util/pointer.js';
import { listAt } from './context.js';
import type { PlanColumn, PlanColumnOrWidth, PlanWidget } from './format.js';

/** An entry of `columns`, in any of its spellings. */
export interface WrittenColumn {
  name: string;
  pointer: Pointer;
  format: PlanColumn;
}

export function columnsIn({
  node: { columns },
  pointer,
}: Located<PlanWidget>): WrittenColumn[] | undefined {
  const at = `${pointer}/columns`;
  if (columns === undefined) return undefined;
  if (typeof columns === 'string' || Array.isArray(columns)) {
    return listAt(columns, at).map((column) => ({
      name: column.node,
      pointer: column.pointer,
      format: {},
    }));
  }
  return Object.entries(columns).map(([name, format]) => ({
    name,
    pointer: childPointer(at, name),
    format: formatOf(format),
  }));
}

function formatOf(written: PlanColumnOrWidth): PlanColumn {
  if (written === null || written === 'auto') return {};
  return typeof written === 'number' ? { width: written } : written;
}

/** Whether it has more than a width, which is all that a classic table can keep. */
export const hasFormat = ({ format }: WrittenColumn): boolean =>
  Object.keys(format).some((key) => key !== 'width');
