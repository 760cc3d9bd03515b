import type { WidgetsCommonDataModeType } from './model.js';

/** Where logs and spans are read from. */
export type Tier = 'frequent' | 'archive';

export const tierOf = (holder: { dataModeType?: WidgetsCommonDataModeType }): Tier =>
  holder.dataModeType === 'DATA_MODE_TYPE_ARCHIVE' ? 'archive' : 'frequent';
