/** Names that Python, Ruby, Java, Emacs and Windows use and the standard lacks, without `-`, `_` or spaces. */
const OTHER_NAMES = new Map(
  Object.entries({
    'utf-8': 'utf8 utf8sig utf8bom utf8withsignature cp65001',
    'utf-16le': 'utf16 utf16le ucs2 cp1200',
    'utf-16be': 'utf16be cp1201',
    'utf-32le': 'utf32 utf32le',
    'utf-32be': 'utf32be',
    shift_jis: 'shiftjis cp932 windows932',
    'euc-jp': 'eucjp ujis eucjpms cp51932',
    'iso-2022-jp': 'iso2022jp',
    'euc-kr': 'euckr cp949 ms949 uhc',
    gbk: 'cp936 ms936 windows936 euccn',
    big5: 'cp950 ms950 windows950 big5hkscs',
    'koi8-r': 'koi8r',
    'koi8-u': 'koi8u',
    macintosh: 'macroman',
    'x-mac-cyrillic': 'maccyrillic',
    'windows-874': 'cp874 tis620',
    'iso-8859-15': 'latin9',
    'iso-8859-16': 'iso885916 latin10',
  }).flatMap(([encoding, names]) => names.split(' ').map((name) => [name, encoding] as const)),
);

/** The name that `decodeText` takes for a label such as `Latin-1` or `cp932`; undefined when browsers lack it. */
export function canonicalEncoding(label: string): string | undefined {
  const bare = label.toLowerCase().replace(/[-_\s]/g, '');
  return (
    OTHER_NAMES.get(bare) ?? standardName(label) ?? standardName(bare.replace(/^win(?:dows)?(?=\d)/, 'cp'))
  );
}

function standardName(label: string): string | undefined {
  try {
    const { encoding } = new TextDecoder(label);
    return encoding === 'x-user-defined' ? undefined : encoding;
  } catch {
    return undefined;
  }
}
