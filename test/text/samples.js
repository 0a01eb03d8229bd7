import iconv from 'iconv-lite';

/** Model-written comments, each with the legacy encodings that its language is saved in. */
const COMMENTS = [
  [
    'Calcule la moyenne des élèves. Le résultat est arrondi à l’unité, même s’il dépasse 20.',
    'windows-1252 macintosh',
  ],
  ['Prüft die Größe der Datei und gibt zurück, ob sie geändert wurde.', 'windows-1252'],
  ['Devuelve el número de años que pasó en la compañía. ¿Está vacío?', 'windows-1252'],
  ['A função não altera a configuração do usuário, só lê o endereço.', 'windows-1252'],
  ['Returnerer størrelsen på køen og tæller de ændrede rækker.', 'windows-1252'],
  [
    'Funkcja zwraca średnią ocen. Jeśli lista jest pusta, zgłasza błąd i kończy działanie.',
    'windows-1250 iso-8859-2',
  ],
  [
    'Funkce vrací průměr známek. Když je seznam prázdný, skončí chybou a nic nezapíše.',
    'windows-1250 iso-8859-2',
  ],
  [
    'A függvény az első elemet adja vissza, ha a műveletből nem lett hiba. Előbb ellenőrzi a tömböt.',
    'windows-1250',
  ],
  ['Bu işlev öğrencilerin not ortalamasını hesaplar ve sonucu yazdırır.', 'windows-1254'],
  ['Funkcija grąžina pažymių vidurkį. Jei sąrašas yra tuščias, įvyksta klaida.', 'windows-1257'],
  [
    'Функция возвращает среднее значение. Пустой список вызывает ошибку.',
    'windows-1251 koi8-r ibm866 iso-8859-5',
  ],
  ['Функція повертає середнє значення. Її викликають після перевірки.', 'windows-1251 koi8-u'],
  ['Άθροισμα των βαθμών. Η συνάρτηση επιστρέφει τον μέσο όρο της λίστας.', 'windows-1253'],
  ['הפונקציה מחזירה את הממוצע של הציונים ברשימה', 'windows-1255'],
  ['تعيد هذه الدالة متوسط الدرجات في القائمة', 'windows-1256'],
  ['ฟังก์ชันนี้คืนค่าเฉลี่ยของคะแนนในรายการ', 'windows-874'],
  ['平均点を計算して表示する。リストが空の場合はエラーを返します。', 'shift_jis euc-jp'],
  ['计算学生的平均分。如果列表为空，则返回错误。', 'gbk'],
  ['计算学生的平均分 😀。如果列表为空，则返回错误。', 'gb18030'],
  ['計算學生的平均分數。如果清單是空的，就傳回錯誤。', 'big5'],
  ['학생들의 평균 점수를 계산합니다. 목록이 비어 있으면 오류를 반환합니다. 똠', 'euc-kr'],
];

export const sourceWith = (comment) =>
  `#include <stdio.h>\n\n${'static int total(int count) { return count * 2; }\n'.repeat(40)}/* ${comment} */\nint main(void) { return 0; }\n`;

export const LEGACY_SOURCES = COMMENTS.flatMap(([comment, encodings]) =>
  encodings.split(' ').map((encoding) => ({ encoding, comment, text: sourceWith(comment) })),
);

export const encode = (text, encoding, { hasBom = false } = {}) =>
  iconv.encode(text, encoding, { addBOM: hasBom });

/** Bytes from a string that has one character for each. */
export const raw = (text) => Buffer.from(text, 'latin1');

export const PNG = raw('\x89PNG\r\n\x1a\n\0\0\0\rIHDR\0\0\0\x01\0\0\0\x01\x08\x06\0\0\0');
export const FONT = raw('\0\x01\0\0\0\x0b\0\x80\0\x03\x000cmap\0\0\0\0glyf\0\0\0\xbc');
export const JAR = raw('PK\x03\x04\x14\0\x08\x08\x08\0META-INF/MANIFEST.MF');
