export type Style = 'bold' | 'dim' | 'red' | 'yellow';

export type Paint = (style: Style | undefined, text: string) => string;

/** Styles text for a stream. The text stays plain unless that is a terminal whose user accepts colour. */
export function painterOf(stream: NodeJS.WriteStream): Paint {
  if (process.env.NO_COLOR || !stream.isTTY || !stream.hasColors()) return (_, text) => text;
  const { styleText } = process.getBuiltinModule('node:util');
  return (style, text) => (style ? styleText(style, text, { validateStream: false }) : text);
}
