import { readCsv } from 'ledgerfold';

const [first] = await readCsv('sales.csv').toArray();
console.log(first); // => { city: 'Lisbon', item: 'coffee, black', cents: '120' }
