import { existsSync } from 'node:fs';
import { fileURLToPath } from 'node:url';
import { beforeAll, describe, expect, test } from 'vitest';
import { writeLanguageTable } from '../../scripts/language-table.js';
import { assetUrl, readAsset } from '../../src/core/base/assets.ts';
import {
  detectLanguage,
  languageTitle,
  resolveLanguage,
} from '../../src/analyse/languages/detect-language.ts';
import { loadLanguageTable } from '../../src/core/base/language-table.ts';
import { createPrism, grammarSet } from '../../src/core/run/prism.ts';

const TABLE = 'dist/languages.json';
const readTable = () => JSON.parse(readAsset(TABLE));

beforeAll(async () => {
  if (!existsSync(assetUrl(TABLE))) await writeLanguageTable(fileURLToPath(assetUrl(TABLE)));
});

describe('by name', () => {
  test.each(
    Object.entries({
      bash: 'run.sh .bashrc .env .env.local .env.example prod.env PKGBUILD',
      c: 'main.c MAIN.C config.h.in',
      cmake: 'CMakeLists.txt a.cmake.in',
      cpp: 'a.cc a.hpp a.hh kernel.cu',
      csharp: 'Program.cs',
      diff: 'a.diff a.patch',
      docker: 'Dockerfile dockerfile Dockerfile.dev web.Dockerfile Containerfile',
      'go-module': 'go.mod',
      gradle: 'build.gradle',
      groovy: 'Jenkinsfile',
      ignore: '.gitignore .dockerignore .madeupignore',
      ini: 'setup.cfg .npmrc .gitconfig',
      javascript: 'a.js a.mjs a.cjs a.min.js dockerfile.js',
      json: 'a.json a.ipynb intro.tour tsconfig.json a.jsonc a.js.map composer.lock',
      jsx: 'App.jsx',
      kotlin: 'A.kt build.gradle.kts',
      makefile: 'Makefile GNUmakefile Makefile.am rules.mk',
      markdown: 'README.md a.mdx docs.v2/a.markdown',
      markup: 'a.html a.htm a.xml a.svg a.vue a.svelte a.astro a.csproj Info.plist pom.xml',
      php: 'a.php a.blade.php',
      plain: 'LICENSE notes.txt a.unknown constructor __proto__ a.constructor build go.sum a. src.js/README',
      python: 'a.py a.pyi BUILD a.py~',
      rust: 'main.rs',
      'shell-session': 'a.sh-session a.console',
      sql: 'a.sql',
      toml: 'Cargo.toml Cargo.lock',
      tsx: 'App.tsx',
      typescript: 'a.ts a.d.ts a.mts',
      yaml: 'a.yml a.yaml config.yml.example',
    }).flatMap(([language, paths]) => paths.split(' ').map((path) => [path, language])),
  )('%s is %s', (path, language) => {
    expect(detectLanguage(loadLanguageTable(), path, '')).toBe(language);
  });
});

describe('by content', () => {
  test.each([
    ['tool', '#!/bin/sh\n', 'bash'],
    ['tool', '#! /usr/bin/python3.12 -u\n', 'python'],
    ['tool', '#!/usr/bin/env node\n', 'javascript'],
    ['tool', '#!/usr/bin/env -S NO_COLOR=1 deno run --allow-read\n', 'typescript'],
    ['tool', '#!/usr/bin/env -Sruby -w\n', 'ruby'],
    ['tool', '#!/usr/bin/env constructor\n', 'plain'],
    ['BUILD', '#!/bin/bash\n', 'bash'],
    ['form.cgi', '#!/usr/bin/perl\n', 'perl'],
    ['cli.ts', '#!/usr/bin/env node\n', 'typescript'],
    ['a.h', '/* The class of a node. */\n#include <stdio.h>\nint f(void);', 'c'],
    ['a.h', '#pragma once\nclass Shape {\n};', 'cpp'],
    ['a.h', '#include <vector>\n', 'cpp'],
    ['a.h', '@interface Shape : NSObject\n@end', 'objectivec'],
    ['a.m', '#import "a.h"\n', 'objectivec'],
    ['a.m', 'function y = twice(x)\n  y = 2 * x;\nend', 'matlab'],
    ['a.m', 'twice[x_] := 2 x', 'wolfram'],
    ['de.ts', '<?xml version="1.0"?>\n<!DOCTYPE TS>', 'markup'],
    ['a.ts', 'const head = `\n<?xml version="1.0"?>`;', 'typescript'],
    ['a.pl', 'use strict;\ngreet(1).\n', 'perl'],
    ['a.pl', 'parent(ann, bob).\n', 'prolog'],
    ['a.v', 'module adder(input a);\nendmodule', 'verilog'],
    ['a.v', 'Theorem same : 1 = 1.', 'coq'],
    ['a.v', 'module main\n\nfn main() {}', 'v'],
    ['a.fs', 'let twice x = 2 * x', 'fsharp'],
    ['a.fs', '#version 330\n', 'glsl'],
    ['a.cls', '\\ProvidesClass{handout}', 'latex'],
    ['a.cls', 'VERSION 1.0 CLASS\n', 'visual-basic'],
    ['a.cls', 'public with sharing class Orders {}', 'apex'],
    ['a.inc', '<?php echo 1;', 'php'],
    ['a.inc', '%macro save 0', 'nasm'],
    ['a.inc', 'words', 'plain'],
    ['a.r', 'x <- 1', 'r'],
    ['a.sql', 'CREATE TABLE t (name VARCHAR2(9));', 'plsql'],
    ['a.d', 'main.o: main.c', 'makefile'],
    ['a.s', '  movq %rsp, %rbp', 'nasm'],
    ['site.conf', 'server {\n  listen 80;\n}', 'nginx'],
    ['site.conf', '<VirtualHost *:80>', 'apacheconf'],
    ['a.unknown', '<?xml version="1.0"?>', 'markup'],
    ['.toolrc', '{ "a": 1 }', 'json'],
  ])('%s with %j is %s', (path, text, language) => {
    expect(detectLanguage(loadLanguageTable(), path, text)).toBe(language);
  });

  test('looks only at the start', () => {
    expect(detectLanguage(loadLanguageTable(), 'a.h', `${' \n'.repeat(500_000)}class Shape {};`)).toBe('c');
  });
});

test.each([
  ...['text', 'txt', 'none', 'plain', 'PlainText'].map((name) => [name, 'plain']),
  ...['console', 'sh-session', 'ShellSession'].map((name) => [name, 'shell-session']),
  ...['constructor', '__proto__', 'toString', '', 'js-extras'].map((name) => [name, undefined]),
  ...Object.entries({ HTML: 'markup', vue: 'markup', ts: 'typescript', 'C++': 'cpp', 'c#': 'csharp' }),
  ...Object.entries({ sh: 'bash', zsh: 'bash', yml: 'yaml', golang: 'go', rs: 'rust', jsonc: 'json' }),
  ...Object.entries({ 'Emacs Lisp': 'lisp', ps1: 'powershell', mjs: 'javascript', Dockerfile: 'docker' }),
])('the name %j resolves to %s', (name, id) => {
  expect(resolveLanguage(loadLanguageTable(), name)).toBe(id);
});

test.each([
  ['typescript', undefined, 'TypeScript'],
  ['plain', 'a.txt', 'Plain text'],
  ['markup', undefined, 'HTML'],
  ['markup', 'a.html', 'HTML'],
  ['markup', 'a.csproj', 'XML'],
  ['markup', 'a.svg', 'SVG'],
  ['markup', 'src/App.vue', 'Vue'],
  ['markup', 'a.svelte', 'Svelte'],
  ['markup', 'a.astro', 'Astro'],
])('the title of %s for %s is %s', (id, path, title) => {
  expect(languageTitle(loadLanguageTable(), id, path)).toBe(title);
});

test('every id resolves to itself and has a grammar', () => {
  const ids = Object.keys(readTable().titles).filter((id) => id !== 'plain');
  const prism = createPrism(grammarSet(ids));
  expect(ids.filter((id) => resolveLanguage(loadLanguageTable(), id) !== id || !prism.languages[id])).toEqual(
    [],
  );
});

test('a file name reaches every grammar that has a customary one', () => {
  const { titles, files, extensions } = readTable();
  const reached = new Set([...Object.values(files), ...Object.values(extensions)]);
  const byContentOnly = 'plain apex t4-vb v';
  const withoutFileName =
    'clike csp excel-formula hpkp hsts ichigojam icu-message-format javadoc javadoclike javastacktrace jsdoc ' +
    'jsstacktrace parser phpdoc t4-templating uri';
  const excused = `${byContentOnly} ${withoutFileName}`.split(' ');
  expect(Object.keys(titles).filter((id) => !reached.has(id) && !excused.includes(id))).toEqual([]);
});
