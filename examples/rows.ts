import { readCsv } from 'ledgerfold';

for await (const row of readCsv('sales.csv')) console.log(row.city, row.cents);
// => Lisbon 120
// => Oslo 450
// => Lisbon 380
// => Oslo -50
