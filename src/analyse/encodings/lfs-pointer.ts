/** Says whether a text is the stub that Git LFS stores in place of a file. */
export function isLfsPointer(text: string): boolean {
  return (
    text.length < 1024 &&
    /^version https:\/\/git-lfs\.github\.com\/spec\/v\d+\n(?:.+\n)*oid sha256:/.test(text)
  );
}
