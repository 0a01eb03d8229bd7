type Sign = readonly [language: string, pattern: RegExp];

export const XML_START = /^\s*<(?:\?xml\s|!DOCTYPE\s|html[\s>]|svg\s)/i;

const XML: Sign = ['markup', XML_START];
const OBJECTIVE_C: Sign = [
  'objectivec',
  /^[ \t]*(?:@(?:interface|implementation|protocol|class|import|end)\b|#import\s*[<"])/m,
];
const CPP: Sign = [
  'cpp',
  /^[ \t]*(?:template\s*<|(?:using )?namespace\s+[\w:]*\s*[{;]|class\s+\w+(?:\s+\w+)?\s*[:;{]|(?:public|private|protected):|#\s*include\s*<\w+>|constexpr\s)|\bstd::\w/m,
];
const C: Sign = ['c', /^[ \t]*#[ \t]*(?:include\s*[<"]|define\s+\w|ifndef\s|pragma\s)/m];
const GLSL: Sign = [
  'glsl',
  /^[ \t]*(?:#version\s+\d|precision\s+\w+p\s|(?:uniform|varying)\s+\w+\s+\w)|\bgl_(?:Frag|Position)/m,
];
const PERL: Sign = [
  'perl',
  /^[ \t]*(?:use\s+(?:strict|warnings|v?5)|my\s+[$@%(]|sub\s+\w+\s*\{|package\s+[\w:]+;)/m,
];
const PROLOG: Sign = ['prolog', /^(?::-\s*\w|[a-z]\w*(?:\(.*\))?\s*:-|[a-z]\w*\(.*\)\.[ \t]*$)/m];
const PASCAL: Sign = [
  'pascal',
  /^[ \t]*(?:\{\$\w|(?:program|unit)\s+[\w.]+\s*;|procedure\s+[\w.]+\s*[(;]|end[.;][ \t]*$)/im,
];
const VISUAL_BASIC: Sign = [
  'visual-basic',
  /^[ \t]*(?:VERSION \d|Attribute VB_|Option Explicit|End (?:Sub|Function)\b)/m,
];
const INI: Sign = ['ini', /^\[[\w .:"/-]+\][ \t]*$/m];
const NGINX: Sign = [
  'nginx',
  /^[ \t]*(?:(?:server|http|events|upstream \S+|location [^{\n]+)\s*\{|worker_processes\s)/m,
];
const APACHE: Sign = [
  'apacheconf',
  /^[ \t]*(?:<(?:VirtualHost|Directory|IfModule|Location)\b|(?:LoadModule|ServerName|RewriteEngine)\s)/m,
];
const NASM: Sign = [
  'nasm',
  /^[ \t]*(?:%(?:macro|define|include)\s|section\s+\.)|[\s,%][er](?:[abcd]x|[sb]p|[sd]i)\b/im,
];
const SMALLTALK: Sign = ['smalltalk', /^!.* methodsFor: /m];

/** The first sign found wins. With none, the extension keeps the usual owner that the language table gives it. */
const SIGNS = new Map<string, readonly Sign[]>(
  Object.entries({
    asc: [['asciidoc', /^=+ \S/m]],
    asm: [NASM, ['asm6502', /^[ \t]*(?:ld[axy]|st[axy])\s+#?\$/im], ['asmatmel', /^[ \t]*ldi\s+r\d/im]],
    bas: [VISUAL_BASIC],
    cfg: [XML],
    cl: [['opencl', /\b(?:__kernel|kernel\s+void|__global)\b/]],
    cls: [
      ['latex', /^[ \t]*\\[A-Za-z]/m],
      VISUAL_BASIC,
      ['apex', /^[ \t]*(?:@isTest|(?:public|private|global)\s[\w ]*\b(?:class|interface|enum)\s)/im],
    ],
    conf: [XML, NGINX, APACHE, INI],
    cs: [SMALLTALK],
    csl: [XML],
    d: [['makefile', /^[\w./-]+\.(?:o|obj|d|rmeta|rlib)\s*:/m]],
    es: [['erlang', /^(?:%%|-module\()/m]],
    frag: [GLSL, ['javascript', /\bfunction\s*\w*\(/]],
    fs: [GLSL, ['plain', /^: \S+ +\( /m]],
    g: [
      ['gcode', /^[GM]\d+\b/m],
      ['antlr4', /^grammar\s+\w+;/m],
      ['gap', /:=\s*function\s*\(/],
    ],
    gd: [['gap', /^Declare[A-Z]\w+\(/m]],
    gml: [XML],
    gs: [GLSL],
    h: [OBJECTIVE_C, CPP],
    i: [CPP, C, NASM],
    inc: [
      ['php', /<\?(?:php\b|=)/],
      CPP,
      C,
      PASCAL,
      NASM,
      ['sql', /^(?:CREATE|DROP|ALTER) TABLE\b|^INSERT INTO\b/im],
      ['markup', /^\s*<[a-z!]/i],
    ],
    l: [
      ['c', /^%[%{]/m],
      ['lisp', /^\(de/m],
    ],
    m: [
      OBJECTIVE_C,
      ['objectivec', C[1]],
      ['prolog', /^:- module\s/m],
      ['wolfram', /^(?:\(\*|BeginPackage\[|\w+\[\w+_.*\]\s*:=)/m],
    ],
    md: [['lisp', /^\(define_(?:insn|expand|attr|constraint)\s+"/m]],
    ml: [['sml', /^(?:structure|signature)\s+\w+\s*[:=]|^datatype\s/m]],
    mm: [XML],
    pl: [PERL, PROLOG],
    pp: [PASCAL],
    pro: [PROLOG, ['makefile', /^(?:QT|SOURCES|TEMPLATE|TARGET|CONFIG)\s*\+?=/m], INI, ['plain', /^/]],
    r: [['plain', /^(?:REBOL|Rebol)\s*\[/m]],
    re: [CPP, C],
    res: [XML],
    rs: [XML, ['c', /^#pragma\s+(?:version|rs)\b/m]],
    s: [NASM],
    sc: [['supercollider', /\b(?:SynthDef|SinOsc|Pbind)\b|\.ar\(/]],
    sch: [XML],
    spec: [
      ['python', /\bAnalysis\(/],
      ['ruby', /^[ \t]*describe\s.*\bdo$/m],
    ],
    sql: [['plsql', /\b(?:VARCHAR2|DBMS_OUTPUT|PACKAGE\s+BODY)\b/i]],
    st: [['iecst', /^[ \t]*END_(?:VAR|PROGRAM|FUNCTION)/m]],
    ts: [XML],
    tsx: [['markup', /^\s*<(?:\?xml|tileset)\s/]],
    tt: [
      ['t4-vb', /<#@\s*template[^>]*language="VB/i],
      ['tt2', /\[%/],
    ],
    v: [
      ['verilog', /^[ \t]*(?:endmodule\b|`(?:timescale|define|include)\b|module\s+\w+\s*[#(;])/m],
      ['coq', /^[ \t]*(?:Require|Theorem|Lemma|Definition|Inductive|Fixpoint|From \S+ Require)\s/m],
      ['v', /^(?:(?:pub )?fn\s|module \w+$|import \w+$)/m],
    ],
    vhost: [NGINX],
    workflow: [XML],
  } satisfies Record<string, readonly Sign[]>),
);

/** The language that the start of a file shows, for an extension that several languages use. */
export function languageByContent(extension: string, head: string): string | undefined {
  return SIGNS.get(extension)?.find(([, pattern]) => pattern.test(head))?.[0];
}
