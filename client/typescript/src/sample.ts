import type { Sample } from "./generated/suffixd/v1/search.js";

/** Asks for a uniform sample of the results, without replacement. */
export interface SampleOptions {
  /** The sample's size, from 1 to 100,000. If there are no more results, all are given. */
  sample?: number;
  /** The same seed gives the same sample of a version; 0 by default. */
  seed?: number;
}

export function sampleToWire({ sample, seed = 0 }: SampleOptions): Sample | undefined {
  return sample === undefined ? undefined : { size: sample, seed };
}
