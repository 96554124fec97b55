import type { OptionValues } from 'commander';
import { inspectFile } from '../../core/formats/inspect.ts';
import { EXIT, Failure } from '../failure.ts';
import { loadInputs } from '../input/loadInputs.ts';
import { problemsOf } from '../input/reviewInputs.ts';
import { inspectionText } from '../output/inspectionText.ts';
import { printable, tell } from '../output/terminal.ts';

export default async function inspect(values: OptionValues, paths: string[]): Promise<number> {
  const { readings } = await loadInputs(values, paths);
  const files = readings
    .filter(({ input }) => input.role !== 'settings')
    .flatMap((reading) => reading.files)
    .map((file) => ({ ...file, problems: problemsOf(file) }));
  if (files.length === 0) {
    throw new Failure(EXIT.noResults, {
      file: paths[0],
      cause: 'There are no files here.',
      remedy: 'Check the path.',
    });
  }
  const inspections = files.map(inspectFile);
  const text = values.json
    ? JSON.stringify(inspections.length === 1 ? inspections[0] : inspections, null, 2)
    : printable(
        inspections.map((inspection, i) => inspectionText(inspection, files[i].preview)).join('\n\n'),
      );
  process.stdout.write(`${text}\n`);
  files.flatMap((file) => file.problems).forEach(tell);
  return files.some((file) => file.content) ? EXIT.results : EXIT.noResults;
}
