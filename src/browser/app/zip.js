/** A zip archive that stores its files unpacked (PKWARE's APPNOTE, 4.3), for a result that is a folder.
 * @type {(files: Record<string, Uint8Array<ArrayBuffer>>) => Blob} */
function zipOf(files) {
  /** @type {(size: number, ...numbers: number[]) => number[]} */
  const bytes = (size, ...numbers) =>
    numbers.flatMap((number) => Array.from({ length: size }, (_, i) => (number >>> (8 * i)) & 255));
  /** @type {(content: Uint8Array) => number} */
  const checksum = (content) =>
    ~content.reduce((sum, byte) => {
      sum ^= byte;
      for (let bit = 0; bit < 8; bit++) sum = (sum >>> 1) ^ (sum & 1 ? 0xedb88320 : 0);
      return sum;
    }, ~0);
  const [VERSION, UTF8_NAMES, STORED, MIDNIGHT, FIRST_DAY] = [20, 1 << 11, 0, 0, 0x21];

  /** @type {BlobPart[]} */
  const entries = [];
  /** @type {number[]} */
  const directory = [];
  let offset = 0;
  for (const [path, content] of Object.entries(files)) {
    const name = new TextEncoder().encode(path);
    const about = [
      ...bytes(2, VERSION, UTF8_NAMES, STORED, MIDNIGHT, FIRST_DAY),
      ...bytes(4, checksum(content), content.length, content.length),
      ...bytes(2, name.length, 0),
    ];
    const header = new Uint8Array([...bytes(4, 0x04034b50), ...about, ...name]);
    entries.push(header, content);
    directory.push(
      ...bytes(4, 0x02014b50),
      ...bytes(2, VERSION),
      ...about,
      ...bytes(2, 0, 0, 0),
      ...bytes(4, 0, offset),
      ...name,
    );
    offset += header.length + content.length;
  }
  const count = entries.length / 2;
  const end = [
    ...bytes(4, 0x06054b50),
    ...bytes(2, 0, 0, count, count),
    ...bytes(4, directory.length, offset),
    ...bytes(2, 0),
  ];
  return new Blob([...entries, new Uint8Array(directory), new Uint8Array(end)]);
}
