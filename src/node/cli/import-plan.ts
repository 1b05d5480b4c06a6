import { open, readdir, stat } from "node:fs/promises";
import { dirname, join, parse, relative, resolve } from "node:path";
import { blame } from "../../import/errors.js";
import { sniff } from "../../import/sniff.js";
import { describeFileError } from "../files.js";

export interface PlannedImport {
  file: string;
  output: string;
  /** Why this file cannot be imported. */
  error?: string;
}

const IMAGE_NAME = /\.(png|jpe?g|jfif|webp|avif|gif|bmp|tga|tiff?)$/i;

/** Every image in `inputs`, which are files and folders, with the path of its asset. */
export async function planImports(inputs: string[], out?: string): Promise<PlannedImport[]> {
  const folders = await Promise.all(inputs.map(isFolder));
  if (out && inputs.length === 1 && !folders[0] && !/[/\\]$/.test(out) && !(await isFolder(out)))
    return [{ file: inputs[0], output: out }];

  const found = new Map<string, PlannedImport>();
  for (const [i, input] of inputs.entries()) {
    const files = folders[i] ? await listImages(input) : [{ file: input }];
    if (files.length === 0) files.push({ file: input, error: blame(input, "the folder holds no images").message });
    for (const { file, error } of files) {
      const folder = out ? join(out, folders[i] ? relative(input, dirname(file)) : "") : dirname(file);
      found.set(resolve(file), { file, error, output: join(folder, `${parse(file).name}.gabor.json`) });
    }
  }

  // sand.jpg and sand.png keep their extensions in their assets' names.
  const plan = [...found.values()];
  for (const item of clashing(plan)) item.output = join(dirname(item.output), `${parse(item.file).base}.gabor.json`);
  for (const item of clashing(plan))
    item.error = `Cannot import ${item.file}: another file would be written to ${item.output} too`;
  return plan;
}

/** Those that share an output, also where the file system ignores case. */
function clashing(plan: PlannedImport[]): PlannedImport[] {
  const keys = plan.map(({ output }) => resolve(output).toLowerCase().normalize());
  return plan.filter(({ error }, i) => !error && keys.indexOf(keys[i]) !== keys.lastIndexOf(keys[i]));
}

function isFolder(path: string): Promise<boolean> {
  return stat(path).then(
    (entry) => entry.isDirectory(),
    () => false,
  );
}

async function listImages(folder: string): Promise<Omit<PlannedImport, "output">[]> {
  const images: Omit<PlannedImport, "output">[] = [];
  try {
    const entries = await readdir(folder, { withFileTypes: true });
    for (const entry of entries.sort((a, b) => (a.name < b.name ? -1 : 1))) {
      const file = join(folder, entry.name);
      if (entry.name.startsWith(".")) continue;
      if (entry.isDirectory()) images.push(...(await listImages(file)));
      else if (IMAGE_NAME.test(file) || (entry.isFile() && (await startsAsImage(file)))) images.push({ file });
    }
  } catch (error) {
    images.push({ file: folder, error: blame(folder, describeFileError(error)).message });
  }
  return images;
}

/** TGA and BMP count only by their names: other files can start as they do. */
async function startsAsImage(path: string): Promise<boolean> {
  try {
    const file = await open(path);
    const { buffer, bytesRead } = await file.read(Buffer.alloc(256)).finally(() => file.close());
    return !["asset", "TGA", "BMP"].includes(sniff(buffer.subarray(0, bytesRead)));
  } catch {
    return false;
  }
}
