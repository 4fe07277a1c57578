import Mocha from 'mocha';
import { saveResultsAtExit } from './results.js';

/** Mocha takes one reporter, so this one both prints the dots and saves the results. */
export default class MochaReporter extends Mocha.reporters.Dot {
  /**
   * @param {Mocha.Runner} runner
   * @param {Mocha.MochaOptions} options
   */
  constructor(runner, options) {
    super(runner, options);
    /** @type {string[]} */
    const skipped = [];
    runner.on('pending', (test) => skipped.push(test.fullTitle()));
    runner.once('end', () => {
      saveResultsAtExit({ passed: this.stats.passes, failed: this.stats.failures, skipped });
    });
  }
}
