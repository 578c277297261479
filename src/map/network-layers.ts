/** Past these zooms the same tiles are drawn larger, which saves cutting new ones. */
export const NETWORK_MAX_ZOOMS = { lines: 15, stops: 16 };
export type NetworkLayer = keyof typeof NETWORK_MAX_ZOOMS;
