import { createReadStream } from 'node:fs';
import { pipeline } from 'node:stream/promises';
import { csvTransform, type Row } from 'ledgerfold';

async function printCities(rows: AsyncIterable<Row>): Promise<void> {
  const cities = new Set<string | undefined>();
  for await (const { city } of rows) cities.add(city);
  console.log(cities); // => Set(2) { 'Lisbon', 'Oslo' }
}

await pipeline(createReadStream('sales.csv'), csvTransform(), printCities);
