const DOWNLOAD_GRACE_MS = 60_000;

function choose(webkitdirectory: boolean): Promise<File[]> {
  const input = Object.assign(document.createElement('input'), {
    type: 'file',
    multiple: true,
    hidden: true,
    webkitdirectory,
  });
  document.body.append(input);
  return new Promise<File[]>((resolve) => {
    input.addEventListener('change', () => resolve([...(input.files ?? [])]));
    input.addEventListener('cancel', () => resolve([]));
    input.click();
  }).finally(() => input.remove());
}

export const chooseFiles = () => choose(false);

/** Without hidden files, such as those that file managers leave. */
export const chooseFolder = async () =>
  (await choose(true)).filter((file) => !file.webkitRelativePath.includes('/.'));

export function download(contents: Blob, name: string): void {
  const href = URL.createObjectURL(contents);
  Object.assign(document.createElement('a'), { href, download: name }).click();
  setTimeout(() => URL.revokeObjectURL(href), DOWNLOAD_GRACE_MS);
}
