import { checkVectors, VectorsError } from '@ptk/vectors';
import { readVectorFiles } from '@ptk/vectors/node';

/** The report, with the end of the error's code as `outcome`, or 'pass'. Any other error escapes. */
export async function run(files, options) {
  try {
    return { outcome: 'pass', ...(await checkVectors(files, options)) };
  } catch (error) {
    if (!(error instanceof VectorsError)) throw error;
    return { outcome: error.code.replace('ERR_PTK_', ''), ...error.report };
  }
}

export const runJson = (json, options) =>
  run([{ name: 'file', contents: JSON.stringify(json) }], options);

export async function shippedFiles() {
  const files = [];
  for await (const { name, contents } of readVectorFiles()) {
    files.push({ name, json: JSON.parse(`${contents}`) });
  }
  return files;
}

/** The file with only this case in it. */
export const alone = (file, suite, c) => ({ ...file, groups: [{ suite, cases: [c] }] });

export function withChangedDigit(digits, n) {
  const i = n % digits.length;
  return (
    digits.slice(0, i) + (Number.parseInt(digits[i], 16) ^ 1).toString(16) + digits.slice(i + 1)
  );
}
