// Packs the results that vs-jetpack gives for one family of filters, for src/testing/expected.ts.
// Usage: node tools/pack-expected.js FOLDER FAMILY [PATTERN]
// FOLDER holds FAMILY.json (the cases), FAMILY/NAME.y4m (their 16-bit results) and inputs/NAME.y4m.
import { Buffer } from 'node:buffer';
import { readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { basename, join } from 'node:path';
import process from 'node:process';
import { URL } from 'node:url';
import { gzipSync } from 'node:zlib';

/**
 * Each 16-bit word becomes its difference from the one before, and low and high bytes are stored apart.
 * That suits gzip far better than the samples do.
 * @param {Buffer} file
 * @returns {Buffer}
 */
function differences(file) {
  const bytes = Buffer.concat([Buffer.alloc(2), Buffer.alloc(file.length % 2), file]);
  const count = bytes.length / 2 - 1;
  const split = Buffer.alloc(2 * count);
  for (let i = 0; i < count; i++) {
    const difference = bytes.readUInt16LE(2 * i + 2) - bytes.readUInt16LE(2 * i) + 128;
    [split[i], split[count + i]] = [difference, difference >> 8];
  }
  return split;
}

/**
 * A pack is one line of JSON that lists the entries, and then each entry's file.
 * @param {string} pack
 * @param {string} folder
 * @param {{ name: string }[]} entries
 */
function write(pack, folder, entries) {
  const files = entries.map(({ name }) => readFileSync(join(folder, `${name}.y4m`)));
  const index = JSON.stringify(entries.map((entry, i) => ({ ...entry, bytes: files[i].length })));
  const bytes = gzipSync(Buffer.concat([Buffer.from(`${index}\n`), ...files.map(differences)]), { level: 9 });
  writeFileSync(new URL(`../src/testing/expected/${pack}.pack`, import.meta.url), bytes);
}

const [folder, family, pattern = ''] = process.argv.slice(2);
/** @type {{ name: string }[]} */
const cases = JSON.parse(readFileSync(join(folder, `${family}.json`), 'utf8'));
const inputs = readdirSync(join(folder, 'inputs')).map((file) => ({ name: basename(file, '.y4m') }));
write(
  family,
  join(folder, family),
  cases.filter(({ name }) => new RegExp(pattern).test(name)),
);
write('inputs', join(folder, 'inputs'), inputs);
