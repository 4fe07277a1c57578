import { gzipSync } from 'node:zlib';
import { readCsv } from 'ledgerfold';

const upload = new Response(gzipSync('name;score\nAda;7\nBo;9\n'));

for await (const rows of readCsv(upload.body!).batches()) console.log(rows);
// => [ { name: 'Ada', score: '7' }, { name: 'Bo', score: '9' } ]
