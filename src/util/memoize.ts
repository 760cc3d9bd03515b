const MOST_KEPT = 500;

/** Keeps a pure function's recent answers. Callers share each answer, so they must not change it. */
export function memoize<T>(compute: (text: string) => T): (text: string) => T {
  const answers = new Map<string, { value: T }>();
  return (text) => {
    let answer = answers.get(text);
    if (!answer) {
      if (answers.size >= MOST_KEPT) answers.clear();
      answer = { value: compute(text) };
      answers.set(text, answer);
    }
    return answer.value;
  };
}
