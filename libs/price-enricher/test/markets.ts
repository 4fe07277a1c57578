// Stand-ins for the services, which follow their documented rules over invented prices.
import { DAY, dayAt, reply, seconds } from './support.js';

const HOUR = 3600;

/** Every 11th day is before "listing". The price is the day's number. */
export function cryptoCompareMarket(url, response) {
  const query = Object.fromEntries(url.searchParams);
  const close = (time) => (Math.floor(time / DAY) % 11 === 0 ? 0 : Math.floor(time / DAY));
  if (url.pathname === '/data/pricemulti') {
    const entries = query.fsyms.split(',').map((symbol) => [symbol, { [query.tsyms]: 7 }]);
    return reply(Object.fromEntries(entries))(url, response);
  }
  if (url.pathname === '/data/pricehistorical') {
    return reply({ [query.fsym]: { [query.tsyms]: close(query.ts) } })(url, response);
  }
  if (query.limit > 2000) return reply({ Response: 'Error', Message: 'limit' })(url, response);
  const last = query.toTs - (query.toTs % DAY);
  const rows = Array.from({ length: Number(query.limit) + 1 }, (_, back) => last - back * DAY)
    .map((time) => ({ time, open: 1, close: close(time) }))
    .reverse();
  return reply({ Response: 'Success', Type: 100, Data: { Data: rows } })(url, response);
}

/** The one sample about each midnight is on time, a little off, hours off, or missing. */
function sampleNear(id, instant, width) {
  const midnight = Math.round(instant / DAY);
  const offset = [0, -290, 310, 2 * HOUR, -4 * HOUR, 5 * HOUR, 9 * HOUR][midnight % 7];
  const sample = { timestamp: midnight * DAY + offset, price: midnight * 100 + id.length };
  return Math.abs(sample.timestamp - instant) <= width ? sample : undefined;
}

/** Samples come out of order, and an id is lost beside a longer one that holds it. */
function batchHistorical({ search, searchParams }) {
  if (search.length > 6000) return reply('', 414);
  const wanted = Object.entries(JSON.parse(searchParams.get('coins')));
  const coins = wanted
    .filter(([id]) => !wanted.some(([other]) => other !== id && other.includes(id)))
    .map(([id, instants]) => {
      const prices = instants.flatMap((instant) => sampleNear(id, instant, 6 * HOUR) ?? []);
      return [id, { prices: prices.reverse() }];
    });
  return reply({ coins: Object.fromEntries(coins) });
}

function defiLlama(url) {
  const { pathname, searchParams } = url;
  if (pathname === '/batchHistorical') return batchHistorical(url);
  const parts = pathname.split('/');
  const ids = parts.at(-1).split(',');
  const coins = (coinOf) => reply({ coins: Object.fromEntries(ids.map((id) => [id, coinOf(id)])) });
  if (parts[2] === 'current') return coins(() => ({ price: 7, timestamp: Date.now() / 1000 }));
  if (parts[2] === 'historical') return coins((id) => sampleNear(id, Number(parts[3]), 6 * HOUR));
  const [start, span] = ['start', 'span'].map((name) => Number(searchParams.get(name)));
  if (span * ids.length > 500) return reply({ message: 'exceeds the maximum of 500.' }, 400);
  const instants = Array.from({ length: span }, (_, index) => start + index * DAY);
  return coins((id) => ({
    confidence: 0.99,
    prices: instants.flatMap((instant) => sampleNear(id, instant, DAY / 10) ?? []),
  }));
}

/** There are rates on weekdays only. */
function frankfurter({ pathname, searchParams }) {
  const query = Object.fromEntries(searchParams);
  const [, , path, base = query.base, quote = query.quotes] = pathname.split('/');
  const last = seconds(query.to ?? query.date ?? dayAt(Date.now() / 1000));
  const rows = [];
  for (let time = query.from ? seconds(query.from) : last - 3 * DAY; time <= last; time += DAY) {
    const isWeekday = new Date(time * 1000).getUTCDay() % 6 !== 0;
    if (isWeekday) rows.push({ date: dayAt(time), base, quote, rate: time / DAY / 10_000 });
  }
  return reply(path === 'rates' ? rows : rows.at(-1));
}

export function keylessMarket(url, response) {
  (url.pathname.startsWith('/v2/') ? frankfurter : defiLlama)(url)(url, response);
}
