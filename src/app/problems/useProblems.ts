import { useMemo } from 'react';
import type { Problem } from '../../core/model/problem.ts';
import { listSome } from '../parts/format.ts';
import { membersOf } from '../store/source.ts';
import { useStore } from '../store/store.ts';

const ORDER = { error: 0, warning: 1, note: 2 };

/** A month of files with one fault is one problem. */
function mergeRepeats(problems: Problem[]): Problem[] {
  const alike = new Map<string, Problem[]>();
  for (const problem of problems) {
    const key = problem.cause + problem.remedy;
    if (!alike.get(key)?.push(problem)) alike.set(key, [problem]);
  }
  return [...alike.values()].map((group) => {
    const files = [...new Set(group.flatMap(({ file }) => file ?? []))];
    return files.length > 1 ? { ...group[0], file: listSome(files, 2), line: undefined } : group[0];
  });
}

/** Those of the files and of the last complete analysis, gravest first. */
export function useProblems(): Problem[] {
  const sources = useStore((state) => state.sources);
  const ofRun = useStore((state) => state.completeAnalysis?.problems);
  return useMemo(() => {
    const ofFiles = sources.flatMap(membersOf).flatMap(({ problems }) => problems);
    return mergeRepeats([...ofFiles, ...(ofRun ?? [])]).sort((a, b) => ORDER[a.severity] - ORDER[b.severity]);
  }, [sources, ofRun]);
}
