import { readCsv } from 'ledgerfold';

const columns = { day: 'date', t: 'decimal', humidity: 'number?' } as const;
const rows = await readCsv('weather.csv', { columns }).toArray();

const { day, t, humidity } = rows[2]!; // a Date, a Decimal, and a number or null
console.log(day.toISOString(), t.toFixed(2), humidity); // => 2024-04-15T00:00:00.000Z 9.50 null
