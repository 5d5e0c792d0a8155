import { useEffect, useState } from 'react';

type Question<Answer> = () => Promise<Answer | undefined>;

/** Asks one question at a time. Those that are overtaken while they wait are skipped. */
function inTurn<Answer>(onAnswer: (answer: Answer | undefined) => void): (question?: Question<Answer>) => void {
  let [waiting, isAsking]: [Question<Answer> | undefined, boolean] = [undefined, false];
  async function catchUp(): Promise<void> {
    isAsking = true;
    for (let question = waiting; question; question = waiting) {
      waiting = undefined;
      // What fails here fails for the picture too, and the viewer says why.
      onAnswer(await question().catch(() => undefined));
    }
    isAsking = false;
  }
  return (question) => {
    waiting = question;
    if (!isAsking) void catchUp();
  };
}

/** The latest answer, which may still be to an earlier question. */
export function useAnswer<Answer>(question: Question<Answer>): Answer | undefined {
  const [answer, setAnswer] = useState<Answer>();
  const [ask] = useState(() => inTurn<Answer>(setAnswer));
  useEffect(() => {
    ask(question);
    return () => ask();
  }, [ask, question]);
  return answer;
}
