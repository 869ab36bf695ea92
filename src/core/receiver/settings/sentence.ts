/** The bits of `setting.sentences`, exported as the namespace `sentence`. GSV goes by `skyInterval`. */

export const GGA = 1;
export const GLL = 2;
export const GSA = 4;
export const RMC = 8;
export const VTG = 16;
export const ZDA = 32;
