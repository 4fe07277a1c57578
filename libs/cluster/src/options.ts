/** The code that submitters and workers both have, so that a job only needs to name it. */
export interface Catalogue {
  /** The reducer modules that jobs may ask for, by name. */
  readonly reducers: Readonly<Record<string, URL>>;
  /** The version of those reducers. A worker refuses the jobs of any other. */
  readonly version: string;
}

export interface ClusterOptions extends Catalogue {
  /** `redis://[[user]:password@]host[:port][/database]`, or `rediss://` for TLS. */
  readonly url: string;
}
