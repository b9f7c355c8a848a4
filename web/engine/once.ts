/** Remembers each key's answer, but not a failure, so that a dropped connection can be tried again. */
export function once<Answer>(find: (key: string) => Promise<Answer>): (key: string) => Promise<Answer> {
  const answers = new Map<string, Promise<Answer>>();
  return (key) => {
    let answer = answers.get(key);
    if (!answer) {
      answer = find(key);
      answers.set(key, answer);
      answer.catch(() => answers.delete(key));
    }
    return answer;
  };
}
