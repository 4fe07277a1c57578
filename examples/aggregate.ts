import { aggregate } from 'ledgerfold';

const question = { by: ['city'], max: ['t'], mean: ['t'], count: true } as const;

for (const group of await aggregate('weather.csv', question)) {
  console.log(
    `${group.city}: ${group.count} days, ${group['mean(t)']}, at most ${group['max(t)']}`,
  );
}
// => Lisbon: 2 days, 20.9, at most 27.6
// => Oslo: 4 days, 3.125, at most 9.5
