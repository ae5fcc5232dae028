// The syntax of WWW-Authenticate and Authorization: RFC 9110, section 11. It takes linear time.
import { checkLimit, invalid } from '@ptk/core/internal';

const MAX_SIZE = 65_536;
const TOKEN = "[\\w!#$%&'*+.^`|~-]+";
const SCHEME = new RegExp(`^(${TOKEN})(?:[ \\t]+(?![ \\t=])|$)`);
// Base64's padding is no part of a token, but RFC 9577's peers write it without quotes.
const PARAMETER = new RegExp(`^(${TOKEN})[ \\t]*=[ \\t]*(?:(${TOKEN}=*)|"((?:[^"\\\\]|\\\\.)*)")$`);

/** Cuts at each comma outside quotes. */
function* listMembers(header: string): Generator<string> {
  let start = 0;
  let isQuoted = false;
  for (let i = 0; i < header.length; i++) {
    if (header[i] === '"') isQuoted = !isQuoted;
    else if (header[i] === '\\' && isQuoted) i++;
    else if (header[i] === ',' && !isQuoted) {
      yield header.slice(start, i).trim();
      start = i + 1;
    }
  }
  yield header.slice(start).trim();
}

/**
 * The parameters of each use of `scheme`, under their names in lower case. A use with a malformed
 * or repeated parameter is left out.
 */
export function parametersOf(scheme: string, header: string): Map<string, string>[] {
  if (typeof header !== 'string') throw invalid("the header must be the field's value, as text");
  checkLimit('the header', header.length, MAX_SIZE, 'characters');
  const uses: Map<string, string>[] = [];
  let current: Map<string, string> | undefined;
  for (const member of listMembers(header)) {
    const [start = '', name] = SCHEME.exec(member) ?? [];
    if (name) {
      current = name.toLowerCase() === scheme.toLowerCase() ? new Map() : undefined;
      if (current) uses.push(current);
    }
    if (!current || member === start) continue;
    const [, key, bare, quoted] = PARAMETER.exec(member.slice(start.length)) ?? [];
    if (key === undefined || current.has(key.toLowerCase())) {
      uses.pop();
      current = undefined;
    } else {
      current.set(key.toLowerCase(), bare ?? (quoted as string).replace(/\\(.)/g, '$1'));
    }
  }
  return uses;
}
