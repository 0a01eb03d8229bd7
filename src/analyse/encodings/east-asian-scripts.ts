export interface EastAsianScript {
  encodings: string[];
  /** The characters that make up a good part of any technical text. */
  frequent: Set<string>;
  /** The first level of the national standard, which makes up nearly all the rest. */
  common: Set<string>;
}

let scripts: EastAsianScript[] | undefined;

export function eastAsianScripts(): EastAsianScript[] {
  scripts ??= [
    {
      encodings: ['shift_jis', 'euc-jp'],
      frequent: new Set(
        `${between(0x3041, 0x3093)}${between(0x30a1, 0x30f6)}ー日本語文字列数値定義関変更処理実行設表示出入力` +
          '使用指名前場合時間作成取得読込書削除追加結果計算初期化確認必要情報存在失敗無効有終了開始最大小中上下一',
      ),
      common: charactersOf('euc-jp', 0xb0, 0xcf, 0xa1),
    },
    {
      encodings: ['gbk'],
      frequent: new Set(
        `${FREQUENT_IN_ALL_CHINESE}这个们来为国说时会对过发后里经么学现当没动还进样开从实无与长机关点业将两间问应体` +
          '数据设变输错误类参务统户码计结获处释标选项号组级显认读写录创请图页档库检测试执载删单换态则称须键网络软调节',
      ),
      common: charactersOf('gb18030', 0xb0, 0xd7, 0xa1),
    },
    {
      encodings: ['big5'],
      frequent: new Set(
        `${FREQUENT_IN_ALL_CHINESE}這個們來為國說時會對過發後裡經麼學現當沒動還進樣開從實無與長機關點業將兩間問應體` +
          '數據設變輸錯誤類參務統戶碼計結獲處釋標選項號組級顯認讀寫錄請圖頁檔庫檢測試執載刪單換態則稱須鍵網軟資料訊案',
      ),
      common: charactersOf('big5', 0xa4, 0xc5, 0x40),
    },
    {
      encodings: ['euc-kr'],
      frequent: new Set(
        '이다는에을를의하가지로한고서기사은리도어자정시수대으인일해나라그아부있스전니습상구보들제적만장주과것여할합' +
          '없용성문소면우내동파원화게요공비경터트드신모위와실마계치연입세중개음작함않된되거선미무오유행명저식값름설력' +
          '출변호프데션류반환번열목록크버션코됩십바러안녕글국결처초확추생삭검색본간때렉토키패체형메필및또각재최종',
      ),
      common: charactersOf('euc-kr', 0xb0, 0xc8, 0xa1),
    },
  ];
  return scripts;
}

const FREQUENT_IN_ALL_CHINESE =
  '的一是不了在人有我他中大上到和你地出道也年得就那要下以生自去之家可能多然心方成如事作用本面同已其些所前法行分' +
  '文件字符串函值返回定指名程序式使入取置示信息表列目加建除果算初始化失存效命令量配模新更保包含支持或者否需必最小好世界注';

function between(firstPoint: number, lastPoint: number): string {
  return String.fromCharCode(
    ...Array.from({ length: lastPoint - firstPoint + 1 }, (_, index) => firstPoint + index),
  );
}

function charactersOf(
  encoding: string,
  firstLead: number,
  lastLead: number,
  firstTrail: number,
): Set<string> {
  const bytes: number[] = [];
  for (let lead = firstLead; lead <= lastLead; lead++) {
    for (let trail = firstTrail; trail <= 0xfe; trail++)
      if (trail < 0x7f || trail > 0xa0) bytes.push(lead, trail);
  }
  // Node's own tables are right in these rows, and many times quicker to go through than `decodeText`.
  return new Set(
    new TextDecoder(encoding).decode(Uint8Array.from(bytes)).replace(/[\ufffd\ue000-\uf8ff]/g, ''),
  );
}
