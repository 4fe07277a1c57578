type Attributes = Record<string, string | number>;

/** The card has its own background, so it stays legible on a page whose theme it guesses wrong. */
const STYLE = `
  text { font: 13px -apple-system, 'Segoe UI', Helvetica, Arial, sans-serif; fill: #1f2328 }
  .title { font-size: 17px } .title, .strong { font-weight: 600 }
  .quiet { font-size: 12px; fill: #59636e } .card { fill: #fff; stroke: #d1d9e0 }
  .product { fill: #0969da } .peer { fill: #bc4c00 } .floor { fill: #6e7781 }
  @media (prefers-color-scheme: dark) {
    text { fill: #f0f6fc } .quiet { fill: #9198a1 } .card { fill: #0d1117; stroke: #3d444d }
    .product { fill: #4493f8 } .peer { fill: #f0883e } .floor { fill: #9198a1 }
  }`;

function escaped(text: string): string {
  return text.replace(/[&<>"]/g, (character) => `&#${character.charCodeAt(0)};`);
}

export function element(name: string, attributes: Attributes, content = ''): string {
  const pairs = Object.entries(attributes).map(([key, value]) => {
    const text = typeof value === 'number' ? String(Math.round(value * 10) / 10) : escaped(value);
    return ` ${key}="${text}"`;
  });
  return `<${name}${pairs.join('')}${content ? `>${content}</${name}>` : '/>'}`;
}

/** Centred vertically on `y`. */
export function label(x: number, y: number, text: string, style = ''): string {
  return element('text', { x, y: y + 4.5, ...(style && { class: style }) }, escaped(text));
}

export function card(title: string, width: number, height: number, parts: string[]): string {
  const frame = { class: 'card', x: 0.5, y: 0.5, width: width - 1, height: height - 1, rx: 8 };
  const content = [
    element('title', {}, escaped(title)),
    element('style', {}, STYLE),
    element('rect', frame),
    ...parts,
  ];
  const size = { width, height, viewBox: `0 0 ${width} ${height}` };
  const attributes = { xmlns: 'http://www.w3.org/2000/svg', role: 'img', ...size };
  return `${element('svg', attributes, `\n${content.join('\n')}\n`)}\n`;
}
