// A file is {name, base64}: its bytes go to the server as they are.

/** The server's limit, checked here too, since a far larger file would stop the tab before it was sent. */
const MOST_MEGABYTES = 32;

export function read(name, blob) {
  return new Promise((resolve, reject) => {
    if (blob.size > MOST_MEGABYTES * 2 ** 20) {
      reject(new Error(`${name} is larger than ${MOST_MEGABYTES} MB. Give it to "jce explain" instead.`));
      return;
    }
    const reader = new FileReader();
    reader.onload = () => resolve({name, base64: reader.result.split(',')[1] ?? ''});
    reader.onerror = () => reject(new Error(`${name} cannot be read. If it is a folder, drop the files in it.`));
    reader.readAsDataURL(new Blob([blob]));
  });
}

/** The text of a file, in the encodings that jce reads. */
export function textOf(file) {
  const bytes = Uint8Array.from(atob(file.base64), character => character.charCodeAt(0));
  const encoding = {'255,254': 'utf-16le', '254,255': 'utf-16be'}[bytes.subarray(0, 2).join()] ?? 'utf-8';
  try {
    return new TextDecoder(encoding, {fatal: true}).decode(bytes);
  } catch {
    return new TextDecoder('windows-1252').decode(bytes);
  }
}

export const isScript = file => file.name.toLowerCase().endsWith('.jce');

/** Whether a text box can hold it: it is not compressed, and under about a megabyte. */
export const isEditable = file => !file.base64.startsWith('H4s') && file.base64.length < 1_500_000;

export function download(name, type, text) {
  const href = URL.createObjectURL(new Blob([text], {type}));
  Object.assign(document.createElement('a'), {href, download: name}).click();
  setTimeout(() => URL.revokeObjectURL(href), 60_000);
}
