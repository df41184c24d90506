/**
 * The usual column names in the languages of the main markets, as vendors spell them. English is in the
 * vocabulary's patterns. Case, accents, spaces and punctuation do not matter.
 */
export const FIELD_WORDS = {
  close: [
    'Schluss, Schlusskurs, Schlusspreis, clôture, fermeture, cierre, chiusura, fechamento, fecho, slot, slotkoers',
    'zamknięcie, kurs zamknięcia, закрытие, закрытия, закр, закриття, kapanış, penutupan, tutup, đóng cửa, stängning',
    'stängningskurs, slutkurs, sluttkurs, lukkekurs, päätöskurssi, záró, záróár, závěr, κλείσιμο, إغلاق, الإغلاق',
    'נעילה, שער נעילה, סגירה, ปิด, ราคาปิด, बंद, 終値, 收盘, 收盤, 收市, 종가',
  ],
  settlement: ['Abrechnungspreis, 结算, 結算, 清算値'],
  last: [
    'letzter, zuletzt, dernier, último, ultimo prezzo, laatste, ostatnio, ostatni, последняя, посл, son, şimdi',
    'terakhir, lần cuối, senaste, sidste, siste, viimeisin, τελευταία, آخر سعر, اخر سعر, אחרון, שער אחרון',
    'ล่าสุด, 最新, 現在値, 현재가',
  ],
  price: [
    'Kurs, Preis, cours, prix, precio, preço, prezzo, cotação, cotización, koers, cena, цена, ціна, курс, fiyat',
    'harga, giá, pris, hinta, kurssi, τιμή, السعر, שער, ราคา, मूल्य, 价格, 價格, 価格, 株価, 基準価額, 单位净值, 가격',
  ],
  open: [
    'Eröffnung, Eröffnungskurs, Eröffn, erster, ouverture, ouv, apertura, abertura, opening, openingskoers',
    'otwarcie, открытие, открытия, откр, відкриття, açılış, pembukaan, buka, mở, mở cửa, öppning, öppen, öppningskurs',
    'åbning, åpning, avauskurssi, nyitó, άνοιγμα, افتتاح, الافتتاح, פתיחה, שער פתיחה, เปิด, ราคาเปิด',
    'खुला, 始値, 开盘, 開盤, 开市, 開市, 今开, 시가, 오픈',
  ],
  high: [
    'Hoch, Tageshoch, Höchstkurs, haut, plus haut, máximo, máxima, máx, massimo, maximum, hoog, hoogste',
    'najwyższy, maks, maksimum, максимум, макс, yüksek, en yüksek, tertinggi, tinggi, cao, cao nhất, högst',
    'högsta, høj, høy, υψηλό, أعلى, الأعلى, גבוה, สูงสุด, उच्च, 高値, 最高, 高, 고가',
  ],
  low: [
    'Tief, Tagestief, Tiefstkurs, bas, plus bas, mínimo, mínima, mín, minimum, laag, laagste, najniższy',
    'минимум, мин, мінімум, düşük, en düşük, terendah, rendah, thấp, thấp nhất, lägst, lägsta, lav, χαμηλό',
    'أدنى, الأدنى, נמוך, ต่ำสุด, निम्न, 安値, 最低, 低, 저가',
  ],
  volume: [
    'Volumen, volumi, volym, volyymi, wolumen, объём, обсяг, hacim, hac, khối lượng, όγκος, الحجم, נפח, ปริมาณ',
    '出来高, 売買高, 成交量, 交易量, 成交股數, 总手, 거래량',
  ],
  change: [
    'Änderung %, Veränderung %, variation %, variación %, variazione %, variação %, var %, zmiana %, изм %',
    'изменение %, fark %, değişim %, perubahan %, % thay đổi, thay đổi %, förändring %, التغير %, שינוי %',
    '涨跌幅, 涨跌幅 %, 涨幅, 涨幅 %, 漲跌幅, 漲跌幅 %, 升跌 %, 変化率 %, 騰落率, 前日比 %, 등락률, 변동 %',
  ],
  factor: [
    'Anpassungsfaktor, Bereinigungsfaktor, facteur d’ajustement, factor de ajuste, fator de ajuste',
    'fattore di rettifica, коэффициент корректировки, 复权因子, 復權因子, 调整因子, 調整係数, 수정계수',
  ],
  splitRatio: ['Splitfaktor, Splitverhältnis, desdobramento, сплит, 分割比率, 拆股比例, 분할비율'],
  holding: [
    'Stück, Stückzahl, Anzahl, Bestand, Gewicht, quantité, poids, cantidad, acciones, títulos, quantidade',
    'quantità, aantal, antal, ilość, количество, adet, jumlah saham, số lượng, 数量, 數量, 股数, 股數, 持仓, 株数',
    '保有数量, 수량, 보유수량',
  ],
  other: [
    'Umsatz, Vortag, veille, capitaux, anterior, cierre anterior, оборот, 成交额, 成交金额, 成交金額, 金额, 売買代金',
    '거래대금, 前收盘, 昨收, 前日終値, 前日比, 涨跌, 涨跌额, 振幅, 换手率, 均价, 总市值, 流通市值, 总股本, 전일대비',
  ],
};

export const ROLE_WORDS = {
  date: [
    'tarih, tanggal, ngày, дата, dato, päivämäärä, 日期, 交易日期, 交易日, 日付, 年月日, 날짜, 일자, التاريخ, תאריך, วันที่',
  ],
  ticker: [
    'Kürzel, símbolo, simbolo, symbole, código, codice, sembol, kode, kode saham, mã, mã CK, тикер, код',
    '代码, 证券代码, 股票代码, 代號, 證券代號, 股票代號, コード, 銘柄コード, 証券コード, 종목코드, TckrSymb',
  ],
  otherId: ['名称, 证券简称, 股票名称, 名稱, 銘柄名, 종목명, название, nombre, nome, nom'],
};

/** These patterns are matched against `words`. */
export const ADJUSTED_WORDS = new RegExp(
  String.raw`\b(?:adj(?:usted)?|[hq]fq|bereinigt\w*|angepasst\w*|ajust\w*|aggiustat\w|rettificat\w|aangepast\w*|gecorrigeerd\w*` +
    String.raw`|justera\w+|skorygowan\w+|duzeltilmis|disesuaikan)\b|[đd]ieu chinh|скорр\p{L}*|[前后後]?[复復][权權]|[调調]整[后後値済]?み?|修正後?|還原|수정`,
  'u',
);
export const UNADJUSTED_WORDS = /\b(?:un ?adj(?:usted)?|raw|unbereinigt\w*)\b|[不未][复復][权權]|調整前/u;
/** "Price" before or after the word that matters, as in "precio de cierre" or "收盘价". */
export const PRICE_WORDS =
  /^(?:cours|prix|precio|preco|prezzo|kurs|cena|цена|harga|gia|سعر) (?:(?:de|di|d) )?|(?: (?:kurs|fiyati?|цена)|[价價]格?)$/u;
export const EVENT_WORDS =
  /divid|split|distribu|ausschutt|temettu|дивиденд|сплит|分割|配当|分红|股息|派息|除[权權息]|배당|분할/u;
