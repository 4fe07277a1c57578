/* The groups of flags that several commands share. */
import { PARSER_NAMES, type ParserName } from '@ledgerfold/pipeline';
import { Option, type Command } from 'commander';
import {
  byteCount,
  currencyCode,
  headerNames,
  lineNumber,
  oneAccountsFile,
  oneSheet,
  priceSources,
  readSize,
  tokenList,
  workerCount,
} from './flag-values.js';

/** The help text of an argument that names what to read. */
export const INPUT_FILES =
  'CSV or .xlsx files, archives (zip, tar, gzip, zstd), folders or patterns; - is standard input';

export interface InputFlags {
  readonly delimiter?: string;
  readonly encoding?: string;
  readonly headerLine?: number;
  readonly escape?: string;
  readonly sheet?: string;
}

export function addInputFlags(command: Command): Command {
  return command
    .optionsGroup('Input, detected unless given:')
    .option('--delimiter <character>', 'the separator of fields, or "tab"')
    .option('--encoding <name>', 'such as utf-16le or windows-1252')
    .option('--header-line <number>', 'the line of the header, counted from 1', lineNumber)
    .option('--escape <character>', "what comes before a quote within quotes, such as '\\'")
    .option('--sheet <name>', 'the one sheet to read in a workbook', oneSheet);
}

export interface CsvFlags extends InputFlags {
  readonly parser: ParserName;
  readonly bufferSize?: number;
  readonly onError: 'fail' | 'skip';
  readonly rejects?: string;
}

export function addCsvFlags(command: Command): Command {
  command
    .optionsGroup('Bad rows:')
    .addOption(
      new Option('--on-error <action>', 'stop at a bad row, or leave it out')
        .choices(['fail', 'skip'])
        .default('fail'),
    )
    .option('--rejects <file>', 'with --on-error skip: write each row left out to this CSV file')
    .optionsGroup('Speed:')
    .addOption(new Option('--parser <name>', 'how to parse').choices(PARSER_NAMES).default('simd'))
    .option(
      '-s, --buffer-size <bytes>',
      'the size of each read (default: 2m for simd, or else 1m)',
      readSize,
    )
    .addOption(new Option('--bufferSize <bytes>').argParser(readSize).hideHelp());
  return addInputFlags(command);
}

/** The flags that say how to open a table, which the libraries take under the same names. */
export function inputOptionsOf(
  flags: InputFlags & Pick<CsvFlags, 'bufferSize'>,
): InputFlags & Pick<CsvFlags, 'bufferSize'> {
  const { delimiter, encoding, headerLine, escape, sheet, bufferSize } = flags;
  return { delimiter, encoding, headerLine, escape, sheet, bufferSize };
}

export interface TableFlags extends CsvFlags {
  readonly header?: readonly string[];
}

export function addHeaderFlag(command: Command): Command {
  return command.option(
    '--header <names>',
    'the columns of a file that has no header, such as city,temperature',
    headerNames,
  );
}

export interface ProcessFlags {
  readonly workers?: number;
  readonly segmentSize?: number;
  readonly redis?: string;
}

export function addProcessFlags(command: Command): Command {
  return command
    .optionsGroup('Speed:')
    .option('--workers <count>', 'processes at work (default: one for each core)', workerCount)
    .option('--segment-size <bytes>', 'how much a process takes at a time', byteCount);
}

export function redisFlag(): Option {
  return new Option(
    '--redis <url>',
    'read on the workers of this Redis; "env" takes LEDGERFOLD_REDIS_URL',
  ).conflicts('workers');
}

export interface FormatFlags {
  readonly format?: 'table' | 'json' | 'csv';
}

export function formatFlag(): Option {
  const help = 'default: a table on a terminal, or else JSON';
  return new Option('--format <format>', help).choices(['table', 'json', 'csv']);
}

export interface LedgerFlags extends CsvFlags, ProcessFlags {
  readonly decimalMark?: '.' | ',';
  readonly dateFormat?: string;
  readonly signed?: boolean;
  readonly layout?: string;
  readonly accounts?: string;
  readonly tz?: string;
}

export function addLedgerFlags(command: Command): Command {
  addCsvFlags(command)
    .addOption(new Option('--decimal-mark <mark>', 'of amounts').choices(['.', ',']))
    .option('--date-format <format>', 'such as DD/MM/YYYY, YYYYMMDD or seconds')
    .option('--signed', "an amount's own sign decides, not the row's type")
    .option('--layout <file>', 'a JSON file that says what the columns mean')
    .option(
      '--accounts <file>',
      'a JSON file that names accounts, each with its files and flags',
      oneAccountsFile,
    )
    .option('--tz <zone>', 'the zone of days, and of times that name none (default: UTC)');
  return addProcessFlags(command);
}

export interface ValueFlags extends LedgerFlags, FormatFlags {
  readonly token?: string[];
  readonly by?: 'account';
  readonly prices?: readonly string[];
  readonly currency: string;
  readonly coinIds?: string;
  readonly openingBalances?: boolean;
  readonly duplicates?: 'drop' | 'keep';
  readonly strict?: boolean;
}

export function addValueFlags(command: Command): Command {
  command
    .option('-t, --token <tokens>', 'only these: repeat it, or list them with commas', tokenList)
    .addOption(
      new Option('--by <part>', 'show each account, and then the total').choices(['account']),
    )
    .addOption(formatFlag())
    .optionsGroup('Checks:')
    .option('--opening-balances', "add what an export's running balance shows before its first row")
    .addOption(
      new Option(
        '--duplicates <action>',
        'drop: count equal rows of two files once, even with no id; keep: count every copy',
      ).choices(['drop', 'keep']),
    )
    .option('--strict', 'exit 1, with no result, on any warning about the data')
    .optionsGroup('Prices:')
    .option(
      '--prices <source>',
      'a price file or folder, BTC=FILE, defillama, cryptocompare or none; repeat it to fill gaps',
      priceSources,
    )
    .option('--currency <code>', 'of prices and values', currencyCode, 'USD')
    .option('--coin-ids <file>', "a token,id CSV file that extends DefiLlama's coin ids");
  return addLedgerFlags(command).addOption(redisFlag());
}
