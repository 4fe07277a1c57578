const LANGUAGES = ['en', 'de', 'fr', 'es', 'pt', 'it', 'nl'];

let names: string[] | undefined;

/** Whether a word is the start of the name of a month or a weekday. */
export function beginsDateName(word: string): boolean {
  names ??= LANGUAGES.flatMap((language) => {
    const format = new Intl.DateTimeFormat(language, { weekday: 'long', month: 'long' });
    const dates = Array.from({ length: 24 }, (_, nth) => new Date(2001, 0, 1 + 15 * nth));
    return dates.flatMap((date) => format.format(date).toLowerCase().split(/[ ,]+/));
  });
  return names.some((name) => name.startsWith(word.toLowerCase()));
}
