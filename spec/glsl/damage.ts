import fc from 'fast-check';
import type { Sample } from './corpus';

const tokensOf = (source: string) => source.match(/#\w+|[\w.]+\(?|[-+*/=<>!&|%^]+|[^ ]/g) ?? [];

/** Shaders of a corpus, each with a few tokens taken out, or put in from the others. */
export function damaged(corpus: Sample[]): fc.Arbitrary<Sample> {
  const word = fc.constantFrom(...new Set(corpus.flatMap(({ source }) => tokensOf(source))));
  const edit = fc.tuple(fc.nat(), fc.nat(2), fc.array(word, { maxLength: 2 }));
  const edits = fc.array(edit, { minLength: 1, maxLength: 2 });
  return fc.tuple(fc.constantFrom(...corpus), edits).map(([{ stage, source }, changes]) => {
    const tokens = tokensOf(source);
    for (const [at, removed, added] of changes) tokens.splice(at % (tokens.length + 1), removed, ...added);
    return { rule: tokens.join(' '), stage, source: tokens.join(' ') };
  });
}
