// Names in keys come from users. Escaped, none can leave its folder, hide, or upset a file system;
// and with capitals marked (Ab → !ab), two keys stay two files on a disk that ignores case.
const UNSAFE = /^\.|[. ]$|[\p{Cc}!"%*/:<>?\\|]/gu;

export function toFileName(name: string): string {
  return name
    .replace(UNSAFE, (char) => `%${char.charCodeAt(0).toString(16).padStart(2, '0')}`)
    .replace(/[A-Z]/g, (capital) => `!${capital.toLowerCase()}`);
}

export function fromFileName(fileName: string): string {
  return fileName
    .replace(/!([a-z])/g, (_, letter: string) => letter.toUpperCase())
    .replace(/%([\da-f]{2})/g, (_, hex: string) => String.fromCharCode(parseInt(hex, 16)));
}
