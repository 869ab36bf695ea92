// PRN 3 on 2020-08-07, week 2117, as the spec gives it from gpsd's capture ublox-ned-m8t-sbfrx3: words 3 to 10.
const words = (text) =>
  text
    .replaceAll(" ", "")
    .match(/.{4}/g)
    .map((word) => parseInt(word, 16));

export const EPHEMERIS = words(
  "115000 46D440 87B875 FC1F8A 312704 5E6CFC 00FF9E DD9255 5EF5BB 30942A 6F8D44 F69C01 9A49CE 0C28A1 0E32A8 6CFC7F FFFB74 8E9DBD 000027 631EEB 21BB21 5797E9 FFA67D 5EF71E",
);
export const ALMANAC = words("4319B4 900FC8 FD4300 A10DC1 74825C 215FA8 7EB2A8 DDFFAC");
export const PAGE_18 = words("780502 FFFF26 03FFFB 000009 000000 029045 128907 120002");

export const YUMA = `******** Week 69 almanac for PRN-03 ********
ID:                         03
Health:                     000
Eccentricity:               0.3137588501E-002
Time of Applicability(s):  589824.0000
Orbital Inclination(rad):   0.9666859304
Rate of Right Ascen(r/s):  -0.8011762293E-008
SQRT(A)  (m 1/2):           5153.719238
Right Ascen at Week(rad):   0.2859566391E+001
Argument of Perigee(rad):   0.819112784
Mean Anom(rad):             0.3109633722E+001
Af0(s):                    -0.2641677856E-003
Af1(s/s):                  -0.1091393642E-010
week:                         69

`;
