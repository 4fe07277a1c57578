import { mkdirSync, readFileSync, renameSync, writeFileSync } from 'node:fs';
import { dirname } from 'node:path';
import { chart } from './chart.js';
import { ioPage, parsersPage } from './ledger-pages.js';
import { toMarkdown, type Page } from './page.js';
import { REPORT_VERSION, type LedgerReport, type Report } from './report.js';
import { targetsPage } from './targets-page.js';

export function pageOf(report: Report): Page {
  if (report.suite === 'targets') return targetsPage(report);
  return report.suite === 'parsers' ? parsersPage(report) : ioPage(report);
}

/** Writes `<stem>.json`, `<stem>.md` and, for the parsers, `<stem>.svg`; gives their paths. */
export function saveReport(report: Report, stem: string): string[] {
  const files = {
    json: `${JSON.stringify(report, null, 2)}\n`,
    md: toMarkdown(pageOf(report)),
    ...(report.suite === 'parsers' && { svg: chart([report]) }),
  };
  mkdirSync(dirname(stem), { recursive: true });
  return Object.entries(files).map(([extension, text]) => {
    const path = `${stem}.${extension}`;
    // An interruption must not cost an hour's results.
    writeFileSync(`${path}.part`, text);
    renameSync(`${path}.part`, path);
    return path;
  });
}

export function loadReport(path: string): Report {
  const report = JSON.parse(readFileSync(path, 'utf8'));
  if (report?.version !== REPORT_VERSION || typeof report.suite !== 'string') {
    throw new Error(`${path} is not a benchmark report of version ${REPORT_VERSION}`);
  }
  return report;
}

export function loadRace(path: string): LedgerReport {
  const report = loadReport(path);
  if (report.suite !== 'parsers') throw new Error(`${path} is not a race of parsers`);
  return report;
}
