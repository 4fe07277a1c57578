import { saveResultsAtExit } from './results.js';

/** Saves the results. Jest's default reporter runs beside it, and prints them. */
export default class JestReporter {
  /**
   * @param {unknown} _contexts
   * @param {import('@jest/test-result').AggregatedResult} run
   */
  onRunComplete(_contexts, run) {
    saveResultsAtExit({
      passed: run.numPassedTests,
      failed: run.numFailedTests + run.numRuntimeErrorTestSuites,
      skipped: run.testResults
        .flatMap((file) => file.testResults)
        .filter(({ status }) => status !== 'passed' && status !== 'failed')
        .map(({ fullName }) => fullName),
    });
  }
}
