import { aggregate, readCsv } from 'ledgerfold';

const [first] = await readCsv('sales.csv').toArray();
console.log(first); // => { city: 'Lisbon', item: 'coffee, black', cents: '120' }

const [lisbon] = await aggregate('sales.csv', { by: ['city'], sum: ['cents'] });
console.log(JSON.stringify(lisbon)); // => {"city":"Lisbon","sum(cents)":"500"}
