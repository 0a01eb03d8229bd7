export interface Alphabet {
  /** Those that the language is saved in, the most usual first. */
  encodings: string[];
  /** Its letters beyond ASCII, in lower case, the most frequent first. */
  letters: string;
  /** Frequent ASCII words. Only a language in the Latin script has them. */
  words?: string[];
  /** Set for a small language whose letters are a larger one's in another code page. */
  rarityBits?: number;
}

const WESTERN = ['windows-1252', 'iso-8859-15', 'macintosh'];
const CENTRAL = ['windows-1250', 'iso-8859-2'];
const BALTIC = ['windows-1257', 'iso-8859-13', 'iso-8859-4'];

const latin = (encodings: string[], letters: string, words: string): Alphabet => ({
  encodings,
  letters,
  words: words.split(' '),
});

export const ALPHABETS: Record<string, Alphabet> = {
  english: latin(WESTERN, 'éöüáäíóñèçøåã', 'the and of with this that by copyright author'),
  french: latin(
    WESTERN,
    'éèàêçôîùûâïœë',
    'le la les de des du un une est et pour dans pas que sur avec ne en au il',
  ),
  german: latin(WESTERN, 'üäöß', 'der die das und ist nicht ein eine mit von wird den zu auf werden'),
  spanish: latin(WESTERN, 'óáíéñúü', 'el la los las de del que en un una para por con no se es'),
  portuguese: latin(WESTERN, 'ãçáéíóõêúâàô', 'de do da dos que um uma para com em os ao se por foi'),
  italian: latin(WESTERN, 'èàùòéì', 'il la di del della che non per un una con le gli nel essere'),
  catalan: latin(WESTERN, 'óéàíèòçúïü', 'el la els les de del que amb per una no es ha pot'),
  dutch: latin(WESTERN, 'ëéïèöóü', 'de het een van en niet voor met op te zijn'),
  swedish: latin(WESTERN, 'äöåé', 'och att det som inte en ett av till med kan den'),
  danish: latin(WESTERN, 'åøæé', 'og at det som ikke en et af av til med er kan den'),
  finnish: latin(WESTERN, 'äöå', 'ja on ei ole tai se kun jos voi'),
  icelandic: { ...latin(WESTERN, 'ðíáóþæúöéý', 'og er ekki til sem fyrir um af'), rarityBits: 6 },
  albanian: { ...latin(WESTERN, 'ëç', 'dhe nuk nga me mund duhet'), rarityBits: 5 },
  estonian: latin([...BALTIC, ...WESTERN], 'äõüöšž', 'ja on ei ole kui see ning saa'),
  polish: latin(CENTRAL, 'łęążóśćńź', 'nie jest na do dla lub od po przez pliku czy jak ze'),
  czech: latin(CENTRAL, 'íáěéřýčžšůúňťďó', 'je se na pro nebo ve do nelze jako ze od po jsou'),
  slovak: latin(CENTRAL, 'áíýčúéžťšľóôňäďĺŕ', 'je sa na pre alebo nie do ako zo od po pri'),
  hungarian: latin(CENTRAL, 'áéóöíőüúű', 'az nem egy hogy van vagy meg ha lehet nincs'),
  croatian: latin(CENTRAL, 'čšžćđ', 'je se na za ili ali ne od da nije ni su biti kot'),
  romanian: latin([...CENTRAL, 'iso-8859-16'], 'ăţşîâțș', 'de la nu cu este pentru un se din sau fost'),
  turkish: latin(['windows-1254'], 'ıüşçğöİâî', 'bir ve bu ile veya olarak da de yok dosya'),
  lithuanian: latin(BALTIC, 'ėšųąįžūčę', 'ir yra su kad arba ar turi kaip failo'),
  latvian: latin(BALTIC, 'āēīšūļņžķģč', 'un ir ar no uz lai vai par nav kas'),
  russian: {
    encodings: ['windows-1251', 'koi8-r', 'ibm866', 'iso-8859-5', 'x-mac-cyrillic'],
    letters: 'оеаинтсрвлкмдпуяыьзбгйчжхюцшщфэёъ',
  },
  ukrainian: { encodings: ['windows-1251', 'koi8-u'], letters: 'оаниівтерксдлумпязьбгчйхцжюшєїфщґ' },
  belarusian: { encodings: ['windows-1251'], letters: 'анірыеклтсдвомупязцўьбчгйшэхжфюё' },
  bulgarian: { encodings: ['windows-1251'], letters: 'аеиотнрсвлдкпмзъяубгчжцщйфшхюь' },
  serbian: { encodings: ['windows-1251', 'iso-8859-5'], letters: 'аиеонртсудвкмпјлзгбшчцњћљжхфђџќѓѕ' },
  greek: { encodings: ['windows-1253', 'iso-8859-7'], letters: 'αοτειρνσηκπμυλςίόάέγδήωχύθφώβξζψϊΐϋ' },
  hebrew: { encodings: ['windows-1255'], letters: 'יוהלתרמאבשנםקעדפחכסןצטגזךףץ' },
  arabic: { encodings: ['windows-1256', 'iso-8859-6'], letters: 'اليمونرتةبدعفسهحكقأجصطخإشىذضزغثئءظآؤپچگکژًٌٍَُِّْ' },
  thai: {
    encodings: ['windows-874'],
    letters: 'านรอ่กเงม้ัีลยวดิทตสะไบปแคหใพขจู็ืชุำ์โถผึซณศญธฟษภฐฉๆฝฮฤฏ๊ฎ๋ฑฒฬฆฯฌ',
  },
};
