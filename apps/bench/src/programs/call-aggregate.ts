import { importProduct } from './product.js';

const [file, options] = process.argv.slice(2) as [string, string];
const { aggregate } = await importProduct();
console.log(JSON.stringify(await aggregate(file, JSON.parse(options))));
