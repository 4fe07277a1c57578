const AFTER_QUOTE = 'ROW_TEXT_AFTER_QUOTE';
const PADDED = { delimiter: ',', padded: true };

const latin1 = (bytes) => Buffer.from(bytes, 'latin1');

/**
 * `rows` has each record's line, and its fields or the code of its error. `refused` has the lines
 * that a parser refuses; it must read all the others.
 */
// prettier-ignore
export const CASES = [
  { name: 'nothing', csv: '', rows: [] },
  { name: 'blank lines alone', csv: '\n\r\n\r', rows: [] },
  { name: 'blank lines', csv: '\na\n\n\r\nb\n\n', rows: [[2, ['a']], [5, ['b']]] },
  { name: 'no last line break', csv: 'a,b\n1,', rows: [[1, ['a', 'b']], [2, ['1', '']]] },
  { name: 'CRLF', csv: 'a,b\r\n1,2\r\n', rows: [[1, ['a', 'b']], [2, ['1', '2']]] },
  { name: 'CR', csv: 'a,b\r1,2\r', rows: [[1, ['a', 'b']], [2, ['1', '2']]] },
  { name: 'CR CR LF', csv: 'a\r\r\nb\r\r\n', rows: [[1, ['a']], [2, ['b']]] },
  { name: 'mixed line ends', csv: 'a\r\nb\nc\rd\r\n',
    rows: [[1, ['a']], [2, ['b']], [3, ['c']], [4, ['d']]] },
  { name: 'CRLF after a quote', csv: '"1"\r\n"2"\r\n', rows: [[1, ['1']], [2, ['2']]] },
  { name: 'Unicode line separators', csv: 'a\u2028b,c\u2029\n\u0085\n',
    rows: [[1, ['a\u2028b', 'c\u2029']], [2, ['\u0085']]] },

  { name: 'a BOM', csv: '\ufeffa,b\n', rows: [[1, ['a', 'b']]] },
  { name: 'a BOM before a quote', csv: '\ufeff"a,b"\n', rows: [[1, ['a,b']]] },
  { name: 'U+FEFF after the BOM', csv: '\ufeff\ufeffa\n\ufeffb\n',
    rows: [[1, ['\ufeffa']], [2, ['\ufeffb']]] },
  { name: 'characters of several bytes', csv: '€,𝄞\n', rows: [[1, ['€', '𝄞']]] },
  { name: 'invalid UTF-8', csv: latin1('\xff\xfe,caf\xe9,"\xe2\x82"\n'),
    rows: [[1, ['\ufffd\ufffd', 'caf\ufffd', '\ufffd']]] },
  { name: 'a character cut short by a separator', csv: latin1('a\xe2,\x82\xac,b\xf0\x9d\n'),
    rows: [[1, ['a\ufffd', '\ufffd\ufffd', 'b\ufffd']]] },
  { name: 'U+FEFF at the start of a later field', csv: 'a,\ufeffb,"\ufeff"\n',
    rows: [[1, ['a', '\ufeffb', '\ufeff']]] },
  { name: 'NUL, backslash and hash', csv: '#a,\0,"\\"\n', rows: [[1, ['#a', '\0', '\\']]] },

  { name: 'short and long rows', csv: 'a,b\n1\n1,2,3\n',
    rows: [[1, ['a', 'b']], [2, ['1']], [3, ['1', '2', '3']]] },
  { name: 'bare separators', csv: ',\n,,\n', rows: [[1, ['', '']], [2, ['', '', '']]] },
  { name: 'rows of two quotes', csv: '""\n\n"",""\n""', rows: [[1, ['']], [3, ['', '']], [4, ['']]] },
  { name: 'rows of white space', csv: '  \n\t\n ', rows: [[1, ['  ']], [2, ['\t']], [3, [' ']]] },
  { name: 'spaces round fields', csv: ' a , ,b \n', rows: [[1, [' a ', ' ', 'b ']]] },
  { name: 'a first field of white space', csv: 'a\n ,b\nc\n',
    rows: [[1, ['a']], [2, [' ', 'b']], [3, ['c']]], refused: { 'fast-csv': [2] } },

  { name: 'doubled quotes', csv: '"""","a"",""b"\n', rows: [[1, ['"', 'a","b']]] },
  { name: 'quoted line breaks', csv: '"a\nb","\r\n\r"\n"\n\n"\nc\n',
    rows: [[1, ['a\nb', '\r\n\r']], [5, ['\n\n']], [8, ['c']]] },
  { name: 'spaces after a quote', csv: '"a" ,"b"  \n"c" ', rows: [[1, ['a', 'b']], [2, ['c']]] },
  { name: 'a mid-field quote', csv: 'a\nB"TC,1\nETH,2\n',
    rows: [[1, ['a']], [2, ['B"TC', '1']], [3, ['ETH', '2']]], refused: { 'csv-parser': [2] } },
  { name: 'mid-field doubled quotes', csv: 'a""b,"c"\n',
    rows: [[1, ['a""b', 'c']]], refused: { 'csv-parser': [1] } },
  { name: 'a space before a quote', csv: 'a, "b,c"\n',
    rows: [[1, ['a', ' "b', 'c"']]], refused: { 'csv-parser': [1], 'fast-csv': [1] } },
  { name: 'text after a quote', csv: 'a\n"b"c,d\n"e" "f"\n"g"\t\n"h"\0\ni\n',
    rows: [[1, ['a']], [2, AFTER_QUOTE], [3, AFTER_QUOTE], [4, AFTER_QUOTE], [5, AFTER_QUOTE], [6, ['i']]] },
  { name: 'text after a quote, and a mid-field quote', csv: 'a"b,"c"d\n', rows: [[1, AFTER_QUOTE]] },
  { name: 'an unclosed quote', csv: 'a\n"b,1\nc,2\n', rows: [[1, ['a']], [2, 'CSV_UNCLOSED_QUOTE']] },

  { name: 'semicolons', dialect: { delimiter: ';' }, csv: '0,5;"a;b"\n', rows: [[1, ['0,5', 'a;b']]] },
  { name: 'pipes', dialect: { delimiter: '|' }, csv: 'a||"|"\n', rows: [[1, ['a', '', '|']]] },
  { name: 'tabs', dialect: { delimiter: '\t' }, csv: '\t"a"\t\n\t\n',
    rows: [[1, ['', 'a', '']], [2, ['', '']]] },
  { name: 'padding', dialect: PADDED, csv: ' a ,  " b, c" , \td\n , \n  \n',
    rows: [[1, ['a ', ' b, c', '\td']], [2, ['', '']], [3, ['']]] },
];
