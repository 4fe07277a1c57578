const MOST_ANSWERS = 50_000;
const LONGEST_TEXT = 80;

/** V8 copies a substring that is shorter than this. */
const SHORTEST_VIEW = 13;

/** Keeps a pure function's first answers, for a field that repeats. */
export function remembered<Answer>(read: (text: string) => Answer): (text: string) => Answer {
  const answers = new Map<string, Answer>();
  return (text) => {
    const known = answers.get(text);
    if (known !== undefined) return known;
    if (text.length > LONGEST_TEXT || answers.size === MOST_ANSWERS) return read(text);
    const key = detached(text);
    const answer = read(key);
    answers.set(key, answer);
    return answer;
  };
}

/** A copy to keep. A parser's field may be a view, which holds its whole block in memory. */
export function detached(text: string): string {
  return text.length < SHORTEST_VIEW ? text : Buffer.from(text).toString();
}
