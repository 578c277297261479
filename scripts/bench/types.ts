export interface BenchRow {
  measure: string;
  ours: number;
  /** The same measure of another program, taken in the same run. */
  peer: number | null;
  peerName: string;
  unit: string;
  /** In words: "at most 1.2 MB". */
  target: string;
}

export interface BenchContext {
  /** The real-data folder, TYT_SHARED. */
  sharedDir: string | null;
}

export type Bench = (context: BenchContext) => Promise<BenchRow[]>;
