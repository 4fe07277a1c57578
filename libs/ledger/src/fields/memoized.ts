const MAX_ENTRIES = 50_000;
const LONGEST_TEXT = 80;

/** V8 copies a substring that is shorter than this. */
const SHORTEST_VIEW = 13;

/** Memoizes a pure function of a field that repeats. Once full, the cache takes no new entries. */
export function memoized<Answer>(read: (text: string) => Answer): (text: string) => Answer {
  const answers = new Map<string, Answer>();
  return (text) => {
    const known = answers.get(text);
    if (known !== undefined) return known;
    if (text.length > LONGEST_TEXT || answers.size === MAX_ENTRIES) return read(text);
    const key = detached(text);
    const answer = read(key);
    answers.set(key, answer);
    return answer;
  };
}

/** Copies a string for storage, since a V8 substring can keep its whole block in memory. */
export function detached(text: string): string {
  return text.length < SHORTEST_VIEW ? text : Buffer.from(text).toString();
}
