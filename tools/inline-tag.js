/*
 * A compiler plug-in that inlines each function whose doc comment ends with `@inline`.
 * AssemblyScript's own way, a decorator on the function, is syntax that ESLint and Prettier reject.
 */
import { Node, NodeKind } from 'assemblyscript';
import { Transform } from 'assemblyscript/transform';

export default class InlineTag extends Transform {
  afterParse({ sources }) {
    for (const { text, statements } of sources.filter(({ isLibrary }) => !isLibrary)) {
      for (const statement of statements.filter(
        ({ kind }) => kind === NodeKind.FunctionDeclaration,
      )) {
        const { range } = statement;
        if (!/@inline\s+\*\/\s*$/.test(text.slice(0, range.start))) continue;
        statement.decorators = [
          Node.createDecorator(Node.createIdentifierExpression('inline', range), null, range),
        ];
      }
    }
  }
}
