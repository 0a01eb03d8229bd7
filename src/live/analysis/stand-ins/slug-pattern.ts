/** What github-slugger leaves out of a slug. Its own pattern spells out every range of Unicode. */
export const regex = /[^\p{Alphabetic}\p{M}\p{Nd}\p{Pc} -]/gu;
