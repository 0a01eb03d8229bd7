import { expect, test } from 'vitest';
import { decodeText } from '../../src/core/text/decode-text.ts';
import { raw } from './samples.js';

test.each([
  ['utf-8', '\xef\xbb\xbfa\r\nb\rc\n', 'a\nb\nc\n'],
  ['utf-32le', '\xff\xfe\0\0\0\xf6\x01\0\0\xd8\0\0a', '😀\ufffd\ufffd'],
  ['windows-1252', '\x80\x92\x9c\xff', '€’œÿ'],
  ['iso-8859-16', '\xaa\xba\xfe\xff', 'Șșțÿ'],
  ['koi8-u', '\xae', 'ў'],
  ['ibm866', '\x1a\x7f', '\x1a\x7f'],
  ['shift_jis', '\x95\\\\~\x1a\xb1\x87@', '表\\~\x1aｱ①'],
  ['shift_jis', '\x88Qa\x97\xff\x81', '\ufffdQa\ufffd\ufffd'],
  ['euc-kr', '\x81A\xa2\xe6', '갂€'],
  ['gbk', '\x80\x94\x39\xfc\x36', '€😀'],
  ['big5', '\x87@\x90\xae', '䏰\u{28bff}'],
])('%s decodes %j as the Encoding Standard does', (encoding, bytes, text) => {
  expect(decodeText(raw(bytes), encoding)).toBe(text);
});
