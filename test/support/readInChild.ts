/** Reads the files named on the command line, and prints what each holds as JSON. */
import { createReadStream } from 'node:fs';
import { inspectFile } from '../../src/core/formats/inspect.ts';
import { readFile } from '../../src/core/formats/readFile.ts';

const results = [];
for (const name of process.argv.slice(2)) {
  results.push((await readFile({ name, sizeBytes: 0, open: () => createReadStream(name) })).map(inspectFile));
}
console.log(JSON.stringify(results));
