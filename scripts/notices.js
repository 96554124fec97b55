import { existsSync, readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';

const PACKAGE_FOLDER = /^\0?(.*node_modules[/\\](?:@[^/\\]+[/\\])?[^/\\]+)/;

/** A Vite plugin that adds the folder of every bundled package to `folders`. */
export function collectPackages(folders) {
  return {
    name: 'collect-packages',
    renderChunk(_, { moduleIds }) {
      for (const id of moduleIds) {
        const folder = PACKAGE_FOLDER.exec(id)?.[1];
        if (folder && existsSync(join(folder, 'package.json'))) folders.add(folder);
      }
    },
  };
}

function notice(folder) {
  const { name, version, license, author } = JSON.parse(readFileSync(join(folder, 'package.json'), 'utf8'));
  const texts = readdirSync(folder, { withFileTypes: true })
    .filter((entry) => entry.isFile() && /^(licen[cs]e|copying|notice)/i.test(entry.name))
    .map((entry) => readFileSync(join(folder, entry.name), 'utf8').trim());
  const credit = author ? [`By ${author.name ?? author}.`] : [];
  return [`${name} ${version} (${license ?? 'see below'})`, ...(texts.length > 0 ? texts : credit)].join(
    '\n\n',
  );
}

export function noticesText(folders) {
  const notices = [...new Set([...folders].map(notice))].sort();
  return `${['Seaglint bundles these packages, each under its own licence.', ...notices].join(`\n\n${'-'.repeat(78)}\n`)}\n`;
}
