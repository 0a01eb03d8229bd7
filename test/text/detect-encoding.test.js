import { createHash } from 'node:crypto';
import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { decodeText } from '../../src/core/text/decode-text.ts';
import { canonicalEncoding } from '../../src/analyse/encodings/canonical-encoding.ts';
import { detectEncoding } from '../../src/core/text/detect-encoding.ts';
import { encode, FONT, JAR, LEGACY_SOURCES, PNG, raw, sourceWith } from './samples.js';

const certain = (encoding) => ({ encoding, isUncertain: false });
const uncertain = (encoding) => ({ encoding, isUncertain: true });
const noise = (length, seed = '') =>
  createHash('shake256', { outputLength: length }).update(String(seed)).digest();

describe('UTF-8', () => {
  test.each([
    ['nothing', ''],
    ['one character', 'a'],
    ['a BOM', '\ufeffnaïve'],
    ['U+FFFD', 'a \ufffd b'],
    ['terminal colours', '\x1b[1m\x1b[31mno\x1b(B\x1b[m\x07\r\n'],
    ['a stray NUL', `const separator = '\0';\nexport default separator;\n`],
    ['a form feed and the end mark of DOS', 'a\n\f\nb\n\x1a'],
    ['a declaration that it has outlived', '# coding: latin-1\nname = "é"\n'],
  ])('with %s is certain', (_, text) => {
    expect(detectEncoding(Buffer.from(text))).toEqual(certain('utf-8'));
  });

  test.each([
    ['one stray byte', Buffer.from(sourceWith('平均点を計算する')), raw('// caf\xe9\n')],
    ['one stray byte and one accent', Buffer.from('// élan\n'), raw('// caf\xe9\n')],
    ['its last character cut', Buffer.from('計算する').subarray(0, -1), raw('')],
    ['a BOM before legacy text', Buffer.from('\ufeff'), raw('d\xe9j\xe0 \xe9t\xe9\n')],
    ['UTF-16 appended by PowerShell', Buffer.from('node_modules\r\n'), encode('.env\r\n', 'utf-16le')],
  ])('with %s is uncertain', (_, start, end) => {
    expect(detectEncoding(Buffer.concat([start, end]))).toEqual(uncertain('utf-8'));
  });
});

describe.each(['utf-16le', 'utf-16be', 'utf-32le', 'utf-32be'])('%s', (encoding) => {
  describe.each([true, false])('with BOM: %s', (hasBom) => {
    test.each([
      'Write-Host "Grüße 😀"\r\n',
      '{}',
      '*\n',
      'dist',
      '文档/说明.md\n',
      '平均点を計算して表示する。\nリストが空の場合はエラーを返します。\n',
      '计算学生的平均分，然后返回结果',
      '학생들의 평균 점수를 계산합니다',
      'Функция возвращает среднее значение',
    ])('%j', (text) => {
      const bytes = encode(text, encoding, { hasBom });
      expect(detectEncoding(bytes)).toEqual(certain(encoding));
      expect(decodeText(bytes, encoding)).toBe(text.replace('\r', ''));
    });
  });

  test('a BOM alone is an empty file', () => {
    expect(detectEncoding(encode('\ufeff', encoding))).toEqual(certain(encoding));
  });

  test('a file cut inside a character is uncertain', () => {
    expect(detectEncoding(encode('one\ntwo\n', encoding, { hasBom: true }).subarray(0, -1))).toEqual(
      uncertain(encoding),
    );
  });
});

describe('legacy encodings', () => {
  test.each(LEGACY_SOURCES)('$encoding: $comment', ({ encoding, text }) => {
    const bytes = encode(text, encoding);
    expect(detectEncoding(bytes, 'main.c')).toEqual(certain(encoding));
    expect(decodeText(bytes, encoding)).toBe(text);
  });

  test('ISO-2022-JP', () => {
    const bytes = raw('// \x1b$BF|K\\8l\x1b(B\n');
    expect(detectEncoding(bytes)).toEqual(certain('iso-2022-jp'));
    expect(decodeText(bytes, 'iso-2022-jp')).toBe('// 日本語\n');
  });

  test.each([
    ['Copyright © 2024 Jürgen Müller', 'windows-1252'],
    ['It doesn’t matter – “really”', 'windows-1252'],
    ['übung/naïve.py', 'windows-1252'],
    ['初期化', 'shift_jis'],
    ['文档/说明.md', 'gbk'],
    ['Привет', 'windows-1251'],
  ])('as little as %j is read right', (text, encoding) => {
    expect(detectEncoding(encode(text, encoding))?.encoding).toBe(encoding);
  });

  test.each([
    ['one letter that several code pages have', encode(sourceWith('može'), 'iso-8859-2')],
    ['one ideograph', encode(sourceWith('犬'), 'euc-jp')],
    [
      'a DOS code page',
      encode(sourceWith('Prüft die Größe und gibt zurück, ob sie geändert wurde.'), 'cp850'),
    ],
    [
      'a byte that the encoding lacks',
      Buffer.concat([encode(sourceWith('平均点を計算して表示する。'), 'shift_jis'), raw('\xff\n')]),
    ],
    [
      'some UTF-8 among it',
      Buffer.concat([encode(LEGACY_SOURCES[0].text, 'windows-1252'), Buffer.from('// café\n')]),
    ],
  ])('%s is uncertain', (_, bytes) => {
    expect(detectEncoding(bytes).isUncertain).toBe(true);
  });
});

describe('declarations', () => {
  test.each([
    ['<?xml version="1.0" encoding="ISO-8859-15"?>\n<price>5 €</price>', 'iso-8859-15'],
    ['<html><meta charset="windows-1257"><p>ačiū', 'windows-1257'],
    ['<meta http-equiv="Content-Type" content="text/html; charset=EUC-JP">犬', 'euc-jp'],
    ['#!/usr/bin/python\n# -*- coding: iso-8859-2 -*-\n# može', 'iso-8859-2'],
    ['# encoding: cp932\n# 犬', 'shift_jis'],
    ['@charset "iso-8859-16";\n/* București */', 'iso-8859-16'],
  ])('%j is honoured', (text, encoding) => {
    expect(detectEncoding(encode(text, encoding))).toEqual(certain(encoding));
  });

  test('one that the bytes contradict gives way, with a doubt', () => {
    const bytes = encode('# coding: latin-1\n# Функция возвращает среднее значение.', 'windows-1251');
    expect(detectEncoding(bytes)).toEqual(uncertain('windows-1251'));
  });

  test.each(['utf-8', 'utf-16', 'ascii', 'nonsense'])(
    'one of %s says nothing about legacy bytes',
    (label) => {
      expect(detectEncoding(encode(`# coding: ${label}\n# 平均点を計算する。`, 'shift_jis'))).toEqual(
        certain('shift_jis'),
      );
    },
  );
});

describe('binary', () => {
  const numbers = (count, at) =>
    Buffer.from(Int16Array.from({ length: count }, (_, index) => at(index)).buffer);

  test.each([
    ['a PNG', PNG],
    ['a font', FONT],
    ['a jar', JAR],
    ['WebAssembly', raw('\0asm\x01\0\0\0')],
    ['a PDF that is all ASCII', raw('%PDF-1.4\n1 0 obj\n<< /Type /Catalog >>\nendobj\n')],
    ['padding', Buffer.alloc(256, 0xee)],
    ['zeros', Buffer.alloc(64)],
    ['a few small numbers', Buffer.from([1, 2, 3, 4])],
    ['noise with no NUL', noise(2_000).filter(Boolean)],
    ['noise with no control byte', noise(2_000).filter((byte) => byte > 0x20)],
    ['noise after the bytes of a BOM', Buffer.concat([raw('\xff\xfe'), noise(2_000)])],
    ['sound', numbers(4_000, (index) => 9_000 * Math.sin(index / 7))],
    ['a table of 16-bit numbers', numbers(600, (index) => 200 + index)],
  ])('%s', (_, bytes) => {
    expect(detectEncoding(bytes)).toBeUndefined();
  });

  test('noise of any length', () => {
    const lengths = Array.from({ length: 300 }, (_, index) => 200 + index);
    expect(lengths.filter((length) => detectEncoding(noise(length, length)))).toEqual([]);
  });

  test('the extension decides only when the bytes are not clean UTF-8', () => {
    expect(detectEncoding(raw('caf\xe9'), 'a.bin')).toBeUndefined();
    expect(detectEncoding(raw('version 1\nsize 12\n'), 'photo.png')).toEqual(certain('utf-8'));
  });
});

test('any bytes are binary, or text in an encoding that can be decoded', () => {
  const byte = fc.oneof(
    fc.integer({ min: 0, max: 255 }),
    fc.constantFrom(0, 0x0a, 0x20, 0x61, 0xe9, 0xfe, 0xff),
  );
  const property = fc.property(fc.array(byte, { maxLength: 40 }), (list) => {
    const bytes = Uint8Array.from([1, ...list]).subarray(1);
    const encoding = detectEncoding(bytes)?.encoding;
    if (encoding === undefined) return;
    expect(canonicalEncoding(encoding)).toBe(encoding);
    expect(decodeText(bytes, encoding).isWellFormed()).toBe(true);
  });
  fc.assert(property, { seed: 1, numRuns: 1_000 });
});

test.each([
  ...Object.entries({ UTF8: 'utf-8', 'utf-8-sig': 'utf-8', 'UTF-16': 'utf-16le', 'UTF-32BE': 'utf-32be' }),
  ...Object.entries({ 'Latin-1': 'windows-1252', cp1251: 'windows-1251', win1250: 'windows-1250' }),
  ...Object.entries({ 'Shift-JIS': 'shift_jis', cp932: 'shift_jis', cp949: 'euc-kr', GB2312: 'gbk' }),
  ...Object.entries({ iso8859_2: 'iso-8859-2', 'ISO-8859-16': 'iso-8859-16', cp866: 'ibm866' }),
  ...['', 'cp437', 'utf-7', 'replacement', 'iso-2022-kr', 'x-user-defined', 'constructor'].map((label) => [
    label,
    undefined,
  ]),
])('the label %j means %s', (label, encoding) => {
  expect(canonicalEncoding(label)).toBe(encoding);
});
