import { Anchor, Button } from '@mantine/core';
import { useState, type ReactElement } from 'react';
import type { FileSummary } from '../../../workers/fileSummary.ts';
import type { Question } from '../../core/model/files.ts';
import type { Problem } from '../../core/model/problem.ts';
import { DateField, PositionField, StationField } from '../settings/StationFields.tsx';
import { setFileOptions } from '../store/settings.ts';
import { membersOf } from '../store/source.ts';
import { useStore } from '../store/store.ts';
import { ProblemCard } from './ProblemCard.tsx';
import { useProblems } from './useProblems.ts';

const SHOWN_AT_FIRST = 3;

/** A remedy names the command line's flag for what is missing, and so tells which control to offer. */
function controlFor({ remedy }: Problem): ReactElement | null {
  if (remedy.includes('--position')) return <PositionField />;
  if (remedy.includes('--date')) return <DateField />;
  return remedy.includes('--station') ? <StationField /> : null;
}

function QuestionCard({ file, question }: { file: FileSummary; question: Question }): ReactElement {
  const options = useStore((state) => state.settings.files[file.name]);
  return (
    <ProblemCard problem={{ severity: 'warning', file: file.name, cause: question.text, remedy: '' }}>
      {question.answers.map((answer) => (
        <Button
          key={answer.label}
          variant="default"
          onClick={() => setFileOptions(file.name, { ...options, ...answer.options })}
        >
          {answer.label}
        </Button>
      ))}
    </ProblemCard>
  );
}

/** What stands between the files and a result: questions and errors, with the means to settle them. */
export default function Blockers(): ReactElement {
  const sources = useStore((state) => state.sources);
  const errors = useProblems().filter(({ severity }) => severity === 'error');
  const [showAll, setShowAll] = useState(false);
  const [dismissed, setDismissed] = useState<string[]>([]);
  const ofRun = useStore((state) => state.completeAnalysis?.problems);

  const asking = sources.flatMap(membersOf).filter(({ questions }) => questions?.length);
  const questionCards = asking.flatMap((file) =>
    (file.questions ?? []).map((question) => (
      <QuestionCard key={file.name + question.text} file={file} question={question} />
    )),
  );
  const errorCards = errors.flatMap((problem) => {
    const key = `${problem.file}: ${problem.cause}`;
    // A file that asks is refused only until it is answered, so its question says it all.
    if (dismissed.includes(key) || asking.some(({ name }) => name === problem.file)) return [];
    const dismiss = ofRun?.includes(problem) ? undefined : () => setDismissed([...dismissed, key]);
    return (
      <ProblemCard key={key} problem={problem} onDismiss={dismiss}>
        {controlFor(problem)}
      </ProblemCard>
    );
  });
  const cards = [...questionCards, ...errorCards];
  return (
    <>
      {showAll ? cards : cards.slice(0, SHOWN_AT_FIRST)}
      {cards.length > SHOWN_AT_FIRST && (
        <Anchor component="button" size="xs" ta="left" onClick={() => setShowAll(!showAll)}>
          {showAll ? 'Show fewer' : `Show ${cards.length - SHOWN_AT_FIRST} more`}
        </Anchor>
      )}
    </>
  );
}
