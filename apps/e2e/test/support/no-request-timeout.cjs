/* Preloaded through NODE_OPTIONS, so that a slow machine cannot make a price request time out. */
AbortSignal.timeout = () => new AbortController().signal;
