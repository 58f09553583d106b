/** The bytes behind a blob or an image's URL. Nothing here reaches the network. */
import { Buffer } from 'node:buffer';
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { patchMethod } from './patch';
import { settings } from './settings';

const blobsByUrl = new Map<string, Blob>();
let urlCount = 0;

export const isBlob = (value: unknown): value is Blob =>
  typeof (value as Blob | null)?.slice === 'function' && typeof (value as Blob).size === 'number';

/** jsdom's blobs can be read only by a FileReader. */
export async function readBlob(blob: Blob): Promise<Buffer> {
  if (typeof blob.arrayBuffer === 'function') return Buffer.from(await blob.arrayBuffer());
  return new Promise((resolve, reject) => {
    const reader = new FileReader();
    reader.onload = () => resolve(Buffer.from(reader.result as ArrayBuffer));
    reader.onerror = () => reject(reader.error);
    reader.readAsArrayBuffer(blob);
  });
}

/** Keeps track of the blobs that have URLs, and makes the URLs where the DOM does not. */
export function installObjectUrls(): void {
  patchMethod(URL, 'createObjectURL', (_, [blob], beneath) => {
    if (!isBlob(blob)) return beneath() ?? refuseBlob();
    const url = (beneath() as string | undefined) ?? `blob:${location.origin}/${++urlCount}`;
    blobsByUrl.set(url, blob);
    return url;
  });
  patchMethod(URL, 'revokeObjectURL', (_, [url], beneath) => {
    blobsByUrl.delete(String(url));
    beneath();
  });
}

function refuseBlob(): never {
  throw new TypeError('createObjectURL needs a Blob.');
}

function readDataUrl(url: string): Buffer {
  const comma = url.indexOf(',');
  const text = url.slice(comma + 1).replace(/%([\da-f]{2})/gi, (_, hex) => String.fromCharCode(parseInt(hex, 16)));
  return Buffer.from(text, /;\s*base64$/i.test(url.slice(0, comma)) ? 'base64' : 'latin1');
}

/** Undefined unless the URL names a file: by its scheme, or by being the page's own while there is a root. */
function pathOf(url: string): string | undefined {
  if (url.startsWith('file:')) return fileURLToPath(url);
  if (!settings.imageRoot || !url.startsWith(`${location.origin}/`)) return undefined;
  const withinRoot = join('/', decodeURIComponent(new URL(url).pathname));
  return join(settings.imageRoot, withinRoot);
}

/** Whether an absolute URL is one that `readUrl` can read. Others are left to the DOM. */
export const isLocalUrl = (url: string): boolean =>
  /^(data|blob|file):/.test(url) || (settings.imageRoot !== undefined && url.startsWith(`${location.origin}/`));

/** Only a blob takes time. It is found at once, so its URL may be revoked straight after. */
export function readUrl(url: string): Buffer | Promise<Buffer> {
  if (url.startsWith('data:')) return readDataUrl(url);
  const path = pathOf(url);
  if (path) return readFileSync(path);
  const blob = blobsByUrl.get(url);
  if (!blob) throw new Error('it was revoked, or createObjectURL did not make it');
  return readBlob(blob);
}
