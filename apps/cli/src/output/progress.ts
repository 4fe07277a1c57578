export interface Progress {
  update(bytes: number, total: number | undefined): void;
  /** Takes the bar off the screen, until the next update. */
  clear(): void;
}

const megabytes = (bytes: number): string => (bytes / 1e6).toFixed(0);

/** A progress bar, if standard error is a terminal. */
export async function openProgress(): Promise<Progress | undefined> {
  if (!process.stderr.isTTY) return undefined;
  const { default: bars } = await import('cli-progress');
  let isSized = true;
  const bar = new bars.SingleBar({
    ...{ stream: process.stderr, clearOnComplete: true, gracefulExit: false, linewrap: true },
    ...{ barsize: 30, barCompleteChar: '█', barIncompleteChar: '░' },
    format(options, { progress, value, total, eta }) {
      if (!isSized) return `${megabytes(value)} MB read`;
      const timeLeft = Number.isFinite(eta) && eta > 0 ? `, ${eta}s left` : '';
      const share = `${Math.floor(progress * 100)}% of ${megabytes(total)} MB`;
      return `${bars.Format.BarFormat(progress, options)} ${share}${timeLeft}`;
    },
  });
  return {
    update(bytes, total) {
      isSized = total !== undefined;
      if (bar.isActive) bar.update(bytes);
      else bar.start(total ?? Number.MAX_SAFE_INTEGER, bytes);
    },
    clear: () => bar.stop(),
  };
}
