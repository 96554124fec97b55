/** What a column holds, going by its heading. Patterns are matched against `wordsOf` the heading. */
import type { Column } from '../table.ts';
import { unitFacts, unitIn } from '../units.ts';

export type Role =
  | 'level' // plainly a measured water level
  | 'length' // could be one
  | 'predicted'
  | 'speed'
  | 'direction'
  | 'flag'
  | 'value' // a heading that says nothing, or none
  | 'other' // plainly something else
  | 'unknown';

const FLAG =
  /^o or i\b|flag|quality|\b(qc|qf|qa|q|status|qualifiers?|cd|fl)\b|kvalitet|kwaliteit|qualit[ae]|calidad/;
const NEVER_A_VALUE =
  /^(x|y|n|ms)$|^(x|y|n) |\b(lat|lon|lng|long|id|no|nr|num|number|index|row|cycle|record|code|count|chill|alarm|alert|threshold|signal|db|sigma|std\w*|sd|stdev|err\w*|rms|var|variance|resid\w*|surge|diff\w*|offset|bat\w*|volt\w*|sw\d|gust\w*|gst|max\w*|min|minimum|highest|lowest|mh+w|ml+w|mtl|wvht|hs|hm0|swh|waves?|swell|current|rain\w*|precip\w*|snow|vis|visibility|altitude|outliers?)\b|latitud|longitud|uncertain|accuracy|deviation|temp|salin|conduct|humid|discharge|\bflow|opzet|matdjup|bemonstering|byvind|windstoot|\bboe|rafale/;
/** These name a datum as often as a statistic: "level (ft MLLW)". */
const DATUMS = /\b(mh+w|ml+w|mtl|lat)\b/g;
const PRESSURE = /press|\bbaro|\batm|druck|tryck|\b(hpa|mb|mbar|dbar|kpa|psi)\b/;
const PREDICTED =
  /predic|\bpred\b|forecast|astro|harmonic|\bmodel|verwacht|vorhersage|prognos|previs|prevu|prevision|beraknad|ennuste|\bwlp\b/;
const DIRECTION =
  /\b(w?dir|wd|drct|dd|direction|bearing)\b|wind ?dir|richtung|richting|riktning|retning|direcc|direz|suunta|направлен|[風风]向|풍향/;
const SPEED =
  /\b(w?spd|ws|ff|sknt|speed|wind)\b|wind ?(spe|vel|ge|sn|st)|vind|vitesse|viento|vento|tuul|скорость|[風风]速|풍속/;
const LEVEL =
  /level|\b(s?lev|wl|wlo|swl|pwl|ssh|slv|lvl|stage|gauge|gage|observ\w+|obs|verified|preliminary|measured|meting|sensor|radar|bubbler|rad|ra[23s]|prs|pr[12]|enc|ecs|flt|bub|aqu|bwl|wls|eta|zeta)\d*\b|\baslv|water ?(height|surface|elev|depth|stand|hoogte)|sea surface|wasserstand|pegel|vattenst|vannstand|vandstand|niveau|nivel|livello|vedenkorkeus|meriveden|poziom|уров|[水潮]位|潮高|[수조]위/;
const LENGTH =
  /\b(height|hgt|elev|elevation|depth|msl|h|z|w|tides?|tidal|water|sea|hauteur|altura|hohe|hoogte|hojd|mare[ae]|distance|dist|range|air ?gap)\d*\b/;
const VALUE =
  /^((numerieke? ?)?waarde|v|val|values?|valeur|valor|valore|\w*wert|varde|verdi|vaerdi|readings?|result|data|measurement( value)?|mean|avg)\b/;

export const PROVISIONAL = /prelim|provisional|unverified/;
export const DOWNWARD = /\b(distance|dist|range|air ?gap|ullage|down)\b|depth to|abstand|abstich/;

/** "Water level, temperature corrected (m)" is a level, though it would not be chosen beside a plain one. */
export function isQualifiedLevel({ name, words }: Column): boolean {
  const unit = unitIn(name);
  return /\blevel\b/.test(words) && unit !== undefined && unitFacts(unit).kind === 'gauge';
}

export function roleOf({ name, words: allWords }: Pick<Column, 'name' | 'words'>): Role {
  const unit = unitIn(name);
  const kind = unit && unitFacts(unit).kind;
  const isLevel = LEVEL.test(allWords) || /height|tide/.test(allWords);
  const words = (isLevel ? allWords.replace(DATUMS, '') : allWords).replace(
    /\b\d+ min\b|\b(?<=(sensor|gauge) )(no|nr)\b|\bcurrent (?=(water )?level)|\blgr s n .*/,
    '',
  );
  if (FLAG.test(words)) return 'flag';
  if (NEVER_A_VALUE.test(words) || (PRESSURE.test(words) && kind !== 'gauge')) return 'other';
  if (DIRECTION.test(words)) return 'direction';
  if (PREDICTED.test(words)) return 'predicted';
  if ((SPEED.test(words) && !(isLevel && kind === 'gauge')) || kind === 'wind') return 'speed';
  if (LEVEL.test(words)) return 'level';
  if (LENGTH.test(words) || kind === 'gauge') return 'length';
  return words === '' || VALUE.test(words) ? 'value' : 'unknown';
}
