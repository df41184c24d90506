import type { Calendar } from './calendar.ts';
import { MONDAY, MONDAY_TO_FRIDAY, SUNDAY, THURSDAY, TUESDAY, WEDNESDAY, WEEKEND } from './days.ts';
import { mexicoCity, newYork, saoPaulo, toronto, usBonds } from './exchanges/americas.ts';
import { mumbai, shanghai } from './exchanges/announced.ts';
import { hongKong, seoul, sydney, tokyo } from './exchanges/asia-pacific.ts';
import { euronext, helsinki, london, madrid, milan, stockholm, xetra, zurich } from './exchanges/europe.ts';

/** Settings store these ids. Of calendars that fit equally, the earlier is named first. */
export const CALENDARS = {
  weekdays: { name: 'Monday to Friday', holidays: [] },
  'sunday-thursday': {
    name: 'Sunday to Thursday',
    week: [SUNDAY, MONDAY, TUESDAY, WEDNESDAY, THURSDAY],
    holidays: [],
  },
  'every-day': { name: 'Every day', week: [...MONDAY_TO_FRIDAY, ...WEEKEND], holidays: [] },
  'new-york': newYork,
  'us-bonds': usBonds,
  toronto,
  'mexico-city': mexicoCity,
  'sao-paulo': saoPaulo,
  london,
  euronext,
  xetra,
  zurich,
  milan,
  madrid,
  stockholm,
  helsinki,
  tokyo,
  'hong-kong': hongKong,
  shanghai,
  seoul,
  mumbai,
  sydney,
} satisfies Record<string, Calendar>;

export type CalendarId = keyof typeof CALENDARS;
export const CALENDAR_IDS = Object.keys(CALENDARS) as CalendarId[];

/** `auto` infers the calendar from the data, and `none` takes each row as the next trading day. */
export const CALENDAR_CHOICES = ['auto', 'none', ...CALENDAR_IDS] as const;
export type CalendarChoice = (typeof CALENDAR_CHOICES)[number];
