// The results that samples state in comments, after a statement or on the lines right below it.
import ts from 'typescript';

const THROWN = /^\w*Error: /;
const LITERAL = /^([{[<]|[A-Z]\w*(\(\d+\))? [{[]|(['"]).*\3$|-?\d[\d.e+-]*n?$|(true|false|null|undefined|NaN)$)/;

/** Node pads the brackets of an array, and people do not. */
const tight = (text) => text?.replaceAll('[ ', '[').replaceAll(' ]', ']');

const isResult = (text) => THROWN.test(text) || LITERAL.test(text);

/** The code of a sample, in which each statement with a stated result records its own. Adds these to `page.results`. */
export function withChecks(source, page) {
  const { text } = source;
  const lineAt = (offset) => source.getLineAndCharacterOfPosition(offset).line + 1;
  const unclaimed = commentsOf(source);
  const insertions = [];

  const visit = (node) => {
    const subject = subjectOf(node);
    const [comment] = subject ? (/^[ \t]*(\n[ \t]*)?\/\/.*(\n[ \t]*\/\/.*)*/.exec(text.slice(node.end)) ?? []) : [];
    const lines =
      comment
        ?.trim()
        .split('\n')
        .map((line) => line.replace(/^\s*\/\/ ?/, '')) ?? [];
    // A remark may come before the result.
    const first = lines.findIndex(isResult);
    if (first >= 0) {
      const line = lineAt(node.end);
      page.results.push({ line, lines: lines.slice(first) });
      for (const at of unclaimed.keys()) if (at >= node.end && at < node.end + comment.length) unclaimed.delete(at);
      if (THROWN.test(lines[first]))
        insertions.push([node.getStart(), 'try { '], [node.end, ` } catch (error) { recordThrown(${line}, error); }`]);
      else insertions.push([subject.getStart(), `recordResult(${line}, `], [subject.end, ')']);
    }
    ts.forEachChild(node, visit);
  };
  visit(source);

  for (const [at, comment] of unclaimed)
    if (isResult(comment)) page.faults.push(`line ${lineAt(at)}: no statement gives the result ${comment}`);
  return insertions
    .sort(([a], [b]) => b - a)
    .reduce((code, [at, added]) => code.slice(0, at) + added + code.slice(at), text);
}

/**
 * Whether a record is what the lines state. A string is stated as its text, and any value as Node prints it or as JSON.
 * A long result may be wrapped, and `…` stands for any text.
 */
export function agrees(lines, { thrown, text, printed, json }) {
  const matches = (stated, actual) =>
    actual !== undefined &&
    new RegExp(`^${stated.replace(/[\\^$.*+?()[\]{}|]/g, '\\$&').replaceAll('…', '.*')}$`, 's').test(actual);
  if (THROWN.test(lines[0])) return matches(lines.join('\n'), thrown);
  const joined = (separator) => lines.map((line) => line.trim()).join(separator);
  return (
    matches(lines.join('\n'), text) ||
    matches(joined(''), text) ||
    matches(tight(joined(' ')), tight(printed)) ||
    matches(joined(''), json)
  );
}

function subjectOf(node) {
  if (ts.isVariableStatement(node)) return node.declarationList.declarations.at(-1).initializer;
  if (!ts.isExpressionStatement(node)) return undefined;
  const { expression } = node;
  const isLog = ts.isCallExpression(expression) && expression.expression.getText() === 'console.log';
  return isLog && expression.arguments.length === 1 ? expression.arguments[0] : expression;
}

/** The text of each line comment, by its offset. */
function commentsOf(source) {
  const comments = new Map();
  const visit = (node) => {
    const ranges = [ts.getLeadingCommentRanges, ts.getTrailingCommentRanges].flatMap(
      (find) => find(source.text, node.pos) ?? [],
    );
    for (const { kind, pos, end } of ranges)
      if (kind === ts.SyntaxKind.SingleLineCommentTrivia) comments.set(pos, source.text.slice(pos + 2, end).trim());
    node.getChildren().forEach(visit);
  };
  visit(source);
  return comments;
}
